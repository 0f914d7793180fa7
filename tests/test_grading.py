"""The four assignments, through the real nbgrader: generate, hand in, autograde, export."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from solarlab.assignments import Brief, given

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow

COURSE = Path(__file__).parent.parent / "notebooks" / "assignments"
NAMES = sorted(folder.name for folder in (COURSE / "source").iterdir() if folder.is_dir())
each_assignment = pytest.mark.parametrize("name", NAMES)

# Right answers, all borrowed.
SHORTCUTS = {
    "answer-2": """
def sunshine_hours(latitude, declination, tilt):
    parallel = latitude - tilt * np.sign(latitude)
    return min(sl.sun.day_length(each, declination) for each in (latitude, parallel))
""",
    "answer-4": """
from pvlib.irradiance import get_ground_diffuse, isotropic
def back_light(dni, dhi, altitude, incidence, tilt, albedo):
    ground = get_ground_diffuse(180 - tilt, dni * sind(altitude) + dhi, albedo)
    return dni * max(-cosd(incidence), 0) + isotropic(180 - tilt, dhi) + ground
""",
}


def nbgrader(course, *words):
    private = {f"JUPYTER_{kind}_DIR": str(course.parent / kind) for kind in ("CONFIG", "DATA")}
    # nbgrader looks for alembic on PATH, as in an activated environment.
    private["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    command = [sys.executable, "-m", "nbgrader", *words]
    done = subprocess.run(
        command, cwd=course, env=os.environ | private, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def read(course, step, name):
    return nbformat.read(course / step / name / f"{name}.ipynb", 4)


def cells_of(notebook):
    return {cell.id: cell for cell in notebook.cells}


def answers_of(student, name):
    """The solutions as a student writes them: with their own numbers typed in."""
    cells = cells_of(read(COURSE, "source", name))
    scope = {"Brief": Brief, "student_id": student}
    exec(cells["brief"].source, scope)
    numbers = vars(given(scope["brief"]))
    return {
        key: re.sub(r"\bmy\.(\w+)", lambda found: repr(numbers[found[1]]), cell.source)
        for key, cell in cells.items()
        if key.startswith("answer")
    }


def hand_in(course, student, name, answers, typed=None):
    notebook = read(course, "release", name)
    for key, source in {"student-id": f"student_id = {typed or student!r}", **answers}.items():
        cells_of(notebook)[key].source = source
    folder = course / "submitted" / student / name
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / f"{name}.ipynb")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = tmp_path_factory.mktemp("grading") / "course"
    shutil.copytree(COURSE, course)
    nbgrader(course, "generate_assignment", "*")
    return course


@pytest.fixture(scope="module")
def marks(course):
    for name in NAMES:
        hand_in(course, "right", name, answers_of("right", name))
        half = {key: text for key, text in answers_of("half", name).items() if key[-1] in "135"}
        hand_in(course, "half", name, half)
        hand_in(course, "empty", name, {})
    first, adas = NAMES[0], answers_of("right", NAMES[0])
    hand_in(course, "copier", first, adas)
    hand_in(course, "impostor", first, adas, typed="right")
    # It also rewrites a test so that it passes.
    hand_in(course, "shortcut", first, SHORTCUTS | {"front-angle": "pass"})
    nbgrader(course, "autograde", "*")
    nbgrader(course, "export")
    with (course / "grades.csv").open() as file:
        return {(row["student_id"], row["assignment"]): row for row in csv.DictReader(file)}


@each_assignment
def test_the_students_copy_has_no_solution_or_hidden_test(course, name):
    text = "\n".join(cell.source for cell in read(course, "release", name).cells)
    assert text.count("raise NotImplementedError") == 5 and "write your answer" in text
    assert not re.search(r"SOLUTION|HIDDEN|def hidden|given\(|Marking scheme", text)


@each_assignment
def test_the_marks_that_a_question_offers_are_those_of_its_tests(name):
    offered, carried = [], []
    for cell in read(COURSE, "source", name).cells:
        if found := re.match(r"## \d.*, (\d) marks\)", cell.source):
            offered.append(int(found[1]))
            carried.append(0)
        elif points := cell.metadata.get("nbgrader", {}).get("points"):
            carried[-1] += points
    assert offered == carried and sum(offered) == 20


@pytest.mark.parametrize(("name", "half"), [*zip(NAMES, (8, 11, 9, 10), strict=True)])
def test_right_half_right_and_empty_notebooks(marks, name, half):
    """The half-right one answers questions 1, 3 and 5. The written part is marked by hand."""
    scores = [float(marks[student, name]["score"]) for student in ("right", "half", "empty")]
    assert scores == [16, half, 0]
    assert float(marks["right", name]["max_score"]) == 20


@each_assignment
def test_the_marker_gets_the_scheme_even_for_an_empty_notebook(marks, course, name):
    (printed,) = cells_of(read(course, "autograded/empty", name))["scheme"].outputs
    assert printed.text.startswith("Marking scheme") and marks["empty", name]


@pytest.mark.parametrize("student", ["copier", "impostor"])
def test_a_copied_notebook_earns_nothing_for_the_students_own_site(marks, student):
    assert float(marks[student, NAMES[0]]["score"]) == 10


def test_calling_a_package_earns_nothing_for_a_derivation(marks, course):
    assert float(marks["shortcut", NAMES[0]]["score"]) == 0
    marked = cells_of(read(course, "autograded/shortcut", NAMES[0]))
    assert "calls solarlab.sun" in marked["sunshine-north"].outputs[0].evalue
    assert "calls pvlib" in marked["back-sun-behind"].outputs[0].evalue
