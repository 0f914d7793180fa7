"""Months by their names, and a Series by its labels."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import pandas as pd

from solarlab import _checks
from solarlab.errors import InputError
from solarlab.periods import MONTH_NAMES

_LANGUAGES = "de de_AT fr es ca it pt nl pl cs sk hr sl sr_Latn bs ro hu tr fi sv da nb et lv lt"
_LANGUAGES += " ru uk bg el id ja ko"
# Spreadsheets and typists use these too.
_USUAL = {"sept": 9, "mrz": 3, "maerz": 3, "maer": 3}


def plain(text: str) -> str:
    """Lower case, without accents, and with ² as 2."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l").replace("ı", "i"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _months_in(language: str) -> dict[str, int]:
    """Whole names, Unicode's abbreviations, and first letters that only one month begins with."""
    names = list(enumerate(MONTH_NAMES, 1))
    if language != "en":
        from babel.dates import get_month_names

        names = [
            pair
            for width in ("wide", "abbreviated")
            for context in ("format", "stand-alone")
            for pair in get_month_names(width, context, language).items()
        ]
    whole = {re.sub(r"^d(e |’)", "", plain(name)).strip("."): number for number, name in names}
    starts = {(name[:length], number) for name, number in whole.items() for length in (3, 4)}
    short = {a: number for a, number in starts if sum(a == b for b, _ in starts) == 1}
    return short | whole | _USUAL


def months_named(words: Iterable[str]) -> dict[str, int]:
    """The words that are months, in the one language that has most of them.

    One language must serve for all: "listopad" is November in Polish and October in Croatian.
    """
    keys = {word: plain(word).strip('.," ') for word in words}

    def read_in(language: str) -> dict[str, int]:
        known = _months_in(language)
        return {word: known[key] for word, key in keys.items() if key in known}

    if len(english := read_in("en")) == len(keys):
        return english
    readings = [english, *map(read_in, _LANGUAGES.split())]
    best = [each for each in readings if len(each) == max(map(len, readings))]
    for word, number in best[0].items():
        if any(other.get(word, number) != number for other in best):
            raise ValueError(f"{word!r} is one month in one language, and another in the next.")
    return english | best[0]  # A spreadsheet may have turned some into English.


def by_month(name: str, given: Any) -> Any:
    """A Series or a dict in the order of its months. Anything else is left as it is."""
    return _in_order(name, given, range(1, 13), "month")


def by_hour(name: str, given: Any) -> Any:
    """A Series or a dict in the order of its hours of the day, likewise."""
    return _in_order(name, given, range(24), "hour")


def _in_order(name: str, given: Any, wanted: range, part: str) -> Any:
    if not isinstance(given, pd.Series | Mapping) or len(given) != len(wanted):
        return given
    series = pd.Series(given)
    months = months_named(map(str, series.index)) if part == "month" else {}

    def place(label: object) -> float:
        if isinstance(label, dt.date | dt.time | pd.Period):
            return getattr(label, part, float("nan"))
        number = re.fullmatch(r"(\d+)(?:\.0|h|:00\b.*)?", str(label).strip())
        return months.get(str(label), int(number[1]) if number else float("nan"))

    places = pd.Index([place(label) for label in series.index])
    # Any run of whole numbers will do: a count from 0 or from 1, or the rows of a longer table.
    if places.hasnans or not places.is_unique or places.max() - places.min() >= len(wanted):
        raise InputError(
            f"{name} is labelled {_checks.brief(list(series.index[:3]))} and so on, but must have "
            f"each {part} once. If it is in order from the first {part}, give it as a list.",
            name,
        )
    return series.iloc[places.argsort()]


def compass(azimuth: float) -> str:
    points = "north north-east east south-east south south-west west north-west"
    return points.split()[round(azimuth / 45) % 8]
