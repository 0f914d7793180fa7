"""A table's time for each row, from however many columns hold it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from solarlab._types import Array
from solarlab.errors import InputError
from solarlab.periods import YEAR

DAY = 86_400
ORDERS = ("", "ymd", "??y", "???", "md")
_RANGES = {"year": (1900, 2100), "month": (1, 12), "day": (1, 31), "doy": (1, 366)}
_RANGES |= {"hour": (0, 24), "minute": (0, 59), "hhmm": (0, 2400)}


class EitherOrder(InputError):
    """The dates make sense with the day first, and also with the month first."""


@dataclass
class Stamps:
    """What was read for each row. `numbers` are columns that may be parts of a date or time."""

    count: int
    dates: Any  # rows of first, second, third, and the place in ORDERS; or None
    seconds: Array | None
    offsets: Array | None
    numbers: dict[int, Array]
    named: dict[str, int]


def wall_times(stamps: Stamps, day_first: bool | None) -> tuple[Array, bool]:
    """Seconds since 1970 as written (NaN for a row with no time), and whether rows are months."""
    if stamps.dates is not None:
        days, months = _written_days(stamps.dates, day_first)
        used: set[int] = set()
    else:
        days, months, used = _days_from_parts(stamps, day_first)
    if months:
        return days * DAY, True
    seconds = _time_of_day(stamps, days, used) if stamps.seconds is None else stamps.seconds
    undated = np.isnan(days) & np.isfinite(seconds)
    if undated.mean() > 0.5 and seconds[0] <= seconds[min(1, len(seconds) - 1)]:
        days = pd.Series(days).ffill().to_numpy()  # The date stands on each day's first row only.
    _refuse_half_swapped(days)
    # A spreadsheet writes midnight as the date alone.
    alone = np.isnan(seconds) & ~np.isnan(days)
    return days * DAY + (np.where(alone, 0, seconds) if alone.mean() < 0.2 else seconds), False


def _refuse_half_swapped(days: Array) -> None:
    steps = np.diff(days[np.isfinite(days)])
    leaps = steps[(abs(steps) > 20) & (abs((steps + 20) % 365.25 - 20) > 20)]
    if min((leaps > 0).sum(), (leaps < 0).sum()) >= 3 and len(leaps) < 0.6 * len(steps):
        raise ValueError(
            "Its dates leap back and forth by months. Has a spreadsheet swapped day and "
            "month up to the 12th? Export it again, or sort the rows if the dates are right."
        )


def day_number(year: Any, month: Any, day: Any) -> Array:
    """Days since 1970, or NaN where there is no such date."""
    year, month, day = np.broadcast_arrays(
        *(np.nan_to_num(part).astype(int) for part in (year, month, day))
    )
    year = np.where(year < 100, year + np.where(year < 60, 2000, 1900), year)
    real = (year >= 1850) & (year <= 2200) & (month >= 1) & (month <= 12) & (day >= 1)
    first = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    starts, ends = (each.astype("datetime64[D]").astype(float) for each in (first, first + 1))
    return np.where(real & (starts + day - 1 < ends), starts + day - 1, np.nan)


def _in_step(days: Array) -> tuple[int, int]:
    """How many neighbouring dates are one day apart, and how many one month."""
    gaps = np.diff(np.unique(days[~np.isnan(days)]))
    return int((gaps == 1).sum()), int(((gaps >= 28) & (gaps <= 31)).sum())


def _written_days(dates: Any, day_first: bool | None) -> tuple[Array, bool]:
    changes = np.flatnonzero(np.r_[True, (dates[1:] != dates[:-1]).any(axis=1)])
    (a, b, c, code), repeats = dates[changes].T.astype(int), np.diff(changes, append=len(dates))
    order = np.array(ORDERS)[code]
    # "Jan-23" is a month if several of them share a few such "days".
    short = order == "md"
    if len(changes) == len(dates) and 4 * len(set(c[short])) < min(short.sum(), 111):
        a, c = np.where(short, c, a), np.where(short, 0, c)
    certain = np.where(np.isin(order, ("ymd", "md")), day_number(a, b, np.maximum(c, 1)), np.nan)
    doubtful = np.isin(order, ("??y", "???"))
    readings = {True: day_number(c, b, a), False: day_number(c, a, b), None: day_number(a, b, c)}
    readings = {
        first: np.where(doubtful, days, certain)
        for first, days in readings.items()
        if (first is day_first if day_first is not None else first is not None or "???" in order)
    }
    # A reading with an impossible date is wrong, however regular the rest of it is.
    once_each = len(dates) < 2.5 * len(changes)
    scores = {
        first: (int(np.isfinite(days).sum()), max(_in_step(days)[: 1 + once_each]))
        for first, days in readings.items()
    }
    best = [first for first, score in scores.items() if score == max(scores.values())]
    days = readings[best[0]]
    if any(not np.array_equal(days, readings[other], equal_nan=True) for other in best[1:]):
        row = np.flatnonzero(doubtful & (a != b))[0] if (doubtful & (a != b)).any() else 0
        raise EitherOrder(
            f"Dates such as {a[row]}/{b[row]}/{c[row]} could have the day or the month first.",
            "day_first",
            [True, False],
            "Give",
        )
    daily, monthly = _in_step(days)
    whole_months = (c[order == "ymd"] == 0).mean() > 0.5 if "ymd" in order else False
    return days.repeat(repeats), bool(whole_months or (monthly > daily and once_each))


def _fitting(stamps: Stamps, part: str, used: set[int]) -> list[int]:
    """The columns that could be this part. One that is named so has no rivals."""
    if stamps.named.get(part) in stamps.numbers:
        return [stamps.named[part]]
    low, high = _RANGES[part]
    taken = used | (
        {*stamps.named.values()} - {stamps.named.get("hour") if part == "hhmm" else None}
    )
    fits = []
    for column, values in stamps.numbers.items():
        known = values[np.isfinite(values)]
        inside = (known >= low) & (known <= high) & ((known % 1 == 0) | (part == "hour"))
        if column not in taken and len(known) and inside.mean() > 0.9:
            fits.append(column)
    return fits


def _date_readings(stamps: Stamps) -> Iterator[tuple[Any, Any, Any, Any]]:
    """Columns for year, month, day and day of the year, likeliest first."""
    years, months, days, doys = (
        _fitting(stamps, p, set()) for p in ("year", "month", "day", "doy")
    )
    for year in [*years] if years else (None,):
        if not {"day", "doy"} & set(stamps.named):
            yield from ((year, month, None, None) for month in months)
        pairs = sorted(product(months, days), key=lambda pair: abs(pair[0] - pair[1]))
        yield from ((year, month, day, None) for month, day in pairs if month != day)
        if "month" not in stamps.named or "doy" in stamps.named:
            yield from ((year, None, None, doy) for doy in [*doys, *days[: "day" in stamps.named]])


def _days_from_parts(stamps: Stamps, day_first: bool | None) -> tuple[Array, bool, set[int]]:
    best: tuple[float, Any, Array] | None = None
    for reading in _date_readings(stamps):
        parts = [None if column is None else stamps.numbers[column] for column in reading]
        given = np.array([part for part in parts if part is not None])
        changes = np.flatnonzero(np.r_[True, (given[:, 1:] != given[:, :-1]).any(axis=0)])
        if len(changes) > 100_000:
            continue
        year, month, day, doy = (
            usual if part is None else part[changes]
            for part, usual in zip(parts, (YEAR, 1, 1, 1), strict=True)
        )
        if reading[0] is None and np.any(((month == 2) & (day == 29)) | (doy == 366)):
            year = YEAR + 1
        days = np.where(np.isnan(year), np.nan, day_number(year, month, day)) + doy - 1
        # A date that keeps coming back was made from a column of hours, or of something else.
        returns = len(changes) - len(np.unique(days)) - np.isnan(days).sum()
        monthly = reading[2] is None and reading[3] is None
        named = sum(column in stamps.named.values() for column in reading if column is not None)
        score = _in_step(days)[monthly] - returns * (named < 2) + named / 10
        if best is None or score > best[0]:
            best = score, reading, days.repeat(np.diff(changes, append=stamps.count))
    if best is None or best[0] < 0.2:
        return _no_dates(stamps)
    _, reading, days = best
    monthly = reading[2] is None and reading[3] is None
    if monthly and np.isfinite(days).sum() > 2.5 * len(np.unique(days)):
        raise ValueError("It has several rows for each month, but no column of days.")
    return days, monthly, {column for column in reading if column is not None}


def _no_dates(stamps: Stamps) -> tuple[Array, bool, set[int]]:
    if stamps.count == 12:
        return day_number(YEAR, np.arange(1, 13), 1), True, set()
    if stamps.count in (365, 8760):
        # A year in order, from 1 January. The light itself shows where the day's hours begin.
        days = np.arange(stamps.count) * 365 / stamps.count
        stamps.seconds = np.round(days % 1 * DAY) if stamps.seconds is None else stamps.seconds
        return day_number(YEAR, 1, 1) + days // 1, False, set()
    raise ValueError(
        "It has no dates that can be read. Add a column such as 2023-06-21 14:00, or give exactly "
        "12, 365 or 8760 rows from January on."
    )


def _time_of_day(stamps: Stamps, days: Array, used: set[int]) -> Array:
    """From the columns of hours and minutes that space the rows most evenly."""
    if np.isfinite(days).sum() < 1.5 * len(np.unique(days)) and "hour" not in stamps.named:
        return np.zeros(len(days))
    numbers, head = stamps.numbers, slice(0, 5000)
    minutes = _fitting(stamps, "minute", used)

    def seconds(form: str, hour: int, minute: int | None, rows: slice) -> Array:
        given = numbers[hour][rows].astype(float)
        if form == "hhmm":
            return 3600 * (given // 100) + 60 * (given % 100)
        hours = 24 * given if form == "share" else given
        return 60 * np.round(60 * hours + (0 if minute is None else numbers[minute][rows]))

    def evenness(reading: tuple[str, int, int | None]) -> int:
        steps = np.abs(np.diff(days[head] * DAY + seconds(*reading, head)))
        return int(np.unique(steps[steps > 0], return_counts=True)[1].max(initial=0))

    hours = [c for c in _fitting(stamps, "hour", used) if np.nanmax(numbers[c]) <= 24]
    none = [] if "minute" in stamps.named and minutes else [None]
    readings = [("hours", h, m) for h in hours for m in [*none, *minutes] if h != m]
    readings += [
        ("hhmm", c, None) for c in _fitting(stamps, "hhmm", used) if np.nanmax(numbers[c]) > 24
    ]
    readings += [
        ("share", c, None)
        for c in hours
        if np.nanmax(numbers[c]) <= 1 and (numbers[c] % 1 > 0).any()
    ]
    best = max(readings, key=evenness, default=None)
    if best is None or ("hour" not in stamps.named and evenness(best) < 0.5 * len(days[head])):
        raise ValueError("It has several rows for each date, but no time of day that can be read.")
    return seconds(*best, slice(None))
