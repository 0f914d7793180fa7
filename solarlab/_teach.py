"""The lecturer's two commands: `solarlab quiz` and `solarlab slides`."""

import argparse
import random
import re
from pathlib import Path
from typing import Any

from solarlab import _course
from solarlab.notes import counted


def add_to(commands: Any) -> None:
    quiz = commands.add_parser(
        "quiz", help="write questions for Moodle, or papers to print", allow_abbrev=False
    )
    quiz.add_argument("--chapters", help="such as 1-3, or 2,5 (default: all)")
    quiz.add_argument(
        "--variants", type=int, default=1, metavar="N", help="papers, each with its own numbers"
    )
    quiz.add_argument(
        "--seed",
        type=int,
        metavar="S",
        help="the same one gives the same quiz (default: a new one)",
    )
    quiz.add_argument(
        "--questions", type=int, metavar="N", help="in each paper (default: one of every kind)"
    )
    quiz.add_argument(
        "--title", default="", help="the papers' heading, such as a course and a date"
    )
    quiz.add_argument("--moodle", type=Path, metavar="FILE", help="a question bank, as Moodle XML")
    quiz.add_argument("--html", type=Path, metavar="FILE", help="numbered papers, and their key")
    slides = commands.add_parser(
        "slides", help="write each chapter's lecture, and the formula sheet", allow_abbrev=False
    )
    slides.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("solarlab-slides"),
        metavar="FOLDER",
        help="where to put them (default: %(default)s)",
    )
    slides.add_argument(
        "--notebooks",
        type=Path,
        metavar="FOLDER",
        help="your own copy of the course, to make them from",
    )


def _check_quiz_file(path: Path | None, flag: str, endings: tuple[str, ...], seed: int) -> None:
    """Another seed's file is never replaced, since it may hold the only key to a printed exam."""
    if path is None:
        return
    if path.is_file() and path.stat().st_size:
        with path.open("rb") as file:
            mark = re.search(rb"<!-- solarlab quiz, seed (-?\d+) -->", file.read(200))
        if not mark:
            raise ValueError(f"{path} is there already, and is no quiz. Name another.")
        if (theirs := int(mark[1])) != seed:
            raise ValueError(
                f"{path} is there already, with the quiz of seed {theirs}. Name another, or write "
                f"that quiz again with --seed {theirs}."
            )
    if path.suffix.lower() not in endings:
        raise ValueError(f"The file for {flag} must end in {endings[0]}, and {path} does not.")
    if not path.parent.is_dir():
        raise ValueError(f"There is no folder {path.parent} to put {path.name} in.")


def quiz(given: argparse.Namespace) -> int:
    from solarlab.teaching import quiz

    if not (given.moodle or given.html):
        raise ValueError("Name a file to write: --moodle FILE, --html FILE, or one for each.")
    seed = random.SystemRandom().randrange(10**9) if given.seed is None else given.seed
    _check_quiz_file(given.moodle, "--moodle", (".xml",), seed)
    _check_quiz_file(given.html, "--html", (".html", ".htm"), seed)
    papers = quiz.papers(quiz.chapters_in(given.chapters), given.variants, seed, given.questions)
    if given.moodle:
        given.moodle.write_text(quiz.as_moodle(papers, seed), encoding="utf-8")
    if given.html:
        given.html.write_text(quiz.as_html(papers, seed, given.title), encoding="utf-8")
    print(
        f"Wrote {counted(len(papers), 'variant')} of {counted(len(papers[0]), 'question')}, with "
        f"the seed {seed}."
    )
    return 0


def slides(given: argparse.Namespace) -> int:
    from solarlab.teaching import slides

    source = given.notebooks or _course.source()
    if not source.is_dir():
        raise ValueError(f"There is no folder {source}. Give the one that holds the notebooks.")
    chapters = [path for path in sorted(source.glob("[0-9][0-9]_*.ipynb")) if path.name[:2] != "00"]
    if not chapters:
        raise ValueError(f"{source} has no chapter, such as 01_sun_geometry.ipynb.")
    pages = {}
    for path in chapters:
        print(f"Drawing {path.stem}…", flush=True)
        pages[path.stem] = slides.lecture(path)
    given.folder.mkdir(parents=True, exist_ok=True)
    for name, page in (pages | {"formula_sheet": slides.formula_page()}).items():
        (given.folder / f"{name}.html").write_text(page, encoding="utf-8")
    print(f"Wrote {counted(len(pages), 'lecture')} and the formula sheet to {given.folder}.")
    return 0
