"""Each student's numbers, and the helpers that test an answer."""

import warnings

import numpy as np
import pytest

import solarlab as sl
from solarlab.assignments import Brief, expect, given, unaided
from solarlab.trig import sind

CLASS = [f"s{number:04}" for number in range(300)]


@pytest.fixture(autouse=True)
def off_the_hub(monkeypatch):
    monkeypatch.delenv("JUPYTERHUB_USER", raising=False)


def brief_of(student, assignment="homework"):
    return Brief(student, assignment, tilt=range(20, 50), area=range(10, 40))


def test_the_numbers_and_the_weather_never_change():
    """A release in mid-term must mark what the release before it set."""
    brief = brief_of("ada")
    assert vars(given(brief)) == {"tilt": 46, "area": 32}
    assert (brief.site.latitude, brief.site.longitude, brief.site.timezone) == (-36.1, 174.6, 13)
    assert sl.irradiation(brief.weather, sl.Fixed(0)) == pytest.approx(1444.52, abs=0.01)


def test_no_two_in_a_class_of_300_have_the_same_brief():
    briefs = [brief_of(student) for student in CLASS]
    assert len({(b.site, *vars(given(b)).values()) for b in briefs}) == 300
    assert {given(b).tilt for b in briefs} == set(range(20, 50))
    latitudes = np.array([b.site.latitude for b in briefs])
    assert (latitudes < 0).any() and ((abs(latitudes) > 23.45) & (abs(latitudes) < 60)).all()


def test_another_assignment_has_other_numbers_at_the_same_site():
    first, second = brief_of("ada"), brief_of("ada", "resit")
    assert first.site == second.site and given(first) != given(second)


@pytest.mark.parametrize("typed", [" Zoë ", "ZOË", "zoe\N{COMBINING DIAERESIS}"])
def test_case_spaces_and_the_way_an_accent_is_stored_do_not_matter(typed):
    assert repr(brief_of(typed)) == repr(brief_of("zoë"))


def test_an_empty_id_is_the_hub_user_or_else_says_that_it_is_practice(monkeypatch):
    assert repr(brief_of("")).startswith("# PRACTICE")
    monkeypatch.setenv("JUPYTERHUB_USER", "ada")
    assert repr(brief_of("")) == repr(brief_of("ada"))


def test_in_marking_the_folder_decides_and_not_the_marker(monkeypatch, tmp_path):
    adas = repr(brief_of("ada"))
    (tmp_path / "Ada/homework").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "Ada/homework")
    monkeypatch.setenv("JUPYTERHUB_USER", "lecturer")
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert repr(brief_of("")) == repr(brief_of("ada")) == adas
    with pytest.raises(ValueError, match="is 'bob', but it was handed in as 'ada'"):
        brief_of("bob")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Brief(12345, "homework"), "in quotes"),
        (lambda: Brief("ada", "homework", tilt=30), "tilt is 30, but must list"),
        (lambda: Brief("ada", "homework", tilt=[]), "must list"),
        (lambda: Brief("ada", "homework", season="Jun"), "must list"),
        (lambda: Brief("ada", "homework", latitude=[1, 2]), "comes with the site"),
        (lambda: given("ada"), "must be a Brief"),
    ],
)
def test_a_bad_brief_says_why(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_unaided_catches_the_package_and_pvlib_however_they_are_reached():
    from pvlib.solarposition import declination_cooper69

    renamed = sl.sun.declination

    def by_way_of_a_helper(day):
        return (lambda: renamed(day))()

    for shortcut in (renamed, by_way_of_a_helper, declination_cooper69):
        with pytest.raises(AssertionError, match=r"This calls (solarlab\.sun|pvlib)"):
            unaided(shortcut)(81)


def test_unaided_allows_trig_and_hides_warnings():
    def guarded(x):
        return np.nan_to_num(np.arccos(x)) + sind(90)

    with warnings.catch_warnings(action="error"):
        assert unaided(guarded)(2) == 1


@pytest.mark.parametrize(
    "answer", [None, ..., "30", True, np.nan, np.inf, [30, 30], [], [[1], [1, 2]], 30j, 30.2]
)
def test_expect_refuses(answer):
    with pytest.raises(AssertionError, match="The answer is"):
        expect(answer, 30, within=0.1)


@pytest.mark.parametrize("answer", [30, 30.05, np.float32(30), np.array([30.0])])
def test_expect_takes_any_kind_of_number_and_shows_nothing(answer):
    # nbgrader would read a cell's result as partial credit.
    assert expect(answer, 30, within=0.1) is None
