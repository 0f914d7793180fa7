"""Checks on readings that were typed from a field notebook, for the afternoon outdoors."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from solarlab import _checks
from solarlab.errors import InputError
from solarlab.site import Site
from solarlab.sun import sun_position

__all__ = ["light_readings", "shadows", "sun_at"]

_LOWEST_SUN = 5  # degrees
_OVERCAST = 0.8  # the diffuse fraction above which the beam is lost in the readings' errors
# Ratios beyond these come only from a mixture of units.
_SHADOW_TO_STICK, _LIGHT_TO_GHI = (0.02, 15), (0.05, 15)


def sun_at(site: Site, date: str, times: str | Iterable[str]) -> pd.DataFrame:
    """Where the sun was. A time at which it was too low to measure is refused.

    Parameters
    ----------
    site
        Where you stood.
    date
        The year, month and day, as in "2027-04-20".
    times
        One or more times by your watch, on the 24-hour clock, as in "14:30" or "14.30".

    Returns
    -------
    pandas.DataFrame
        `altitude` and `azimuth` in degrees, with a row for each time.
    """
    try:
        day = dt.datetime.strptime(str(date).strip(), "%Y-%m-%d").date()
    except ValueError:
        cause = f'date is {_checks.brief(date)}, but must be year-month-day, as in "2027-04-20".'
        raise InputError(cause, "date") from None
    listed = times if isinstance(times, Iterable) and not isinstance(times, str) else [times]
    clock = [_clock(each) for each in listed]
    sun = sun_position(site, [f"{day} {each}" for each in clock]).set_axis(clock)
    for time, altitude in sun["altitude"].items():
        if altitude < _LOWEST_SUN:
            raise InputError(
                f"At {time} on {day} in {site}, the sun's altitude was {altitude:.0f}°, which is "
                "too low to measure. Check the place and the date, and use the 24-hour clock.",
                "times",
            )
    return sun


def _clock(time: object) -> str:
    parts = re.fullmatch(r"([01]?\d|2[0-3])[:.h]([0-5]\d)", str(time).strip())
    if not parts or not isinstance(time, str):
        raise InputError(
            f'A time is {_checks.brief(time)}, but must be like "14:30": on the 24-hour clock, '
            "with a colon, and in quotes.",
            "times",
        )
    return f"{parts[1]:0>2}:{parts[2]}"


def shadows(height: float, readings: Iterable[Sequence[object]]) -> pd.DataFrame:
    """A stick's shadows as a table, once each has been checked.

    Parameters
    ----------
    height
        The stick's, in the same unit as its shadows.
    readings
        For each, the time, the shadow's length, and its compass bearing in degrees.

    Returns
    -------
    pandas.DataFrame
        `shadow` and `bearing`, with a row for each time.
    """
    height, rows = _positive("height", height), []
    for row in readings:
        if not isinstance(row, tuple | list) or len(row) != 3:
            raise InputError(
                f"The reading {_checks.brief(row)} must be a time, a length and a bearing. Leave "
                "out one that is not whole, and write decimals with a point.",
                "readings",
            )
        time = _clock(row[0])
        shadow = _positive(f"The shadow at {time}", row[1])
        _same_unit(f"The shadow at {time}", shadow, "the stick's height", height, _SHADOW_TO_STICK)
        rows.append((time, shadow, _checks.number(f"The bearing at {time}", row[2], "azimuth")))
    if not rows:
        raise InputError("There are no readings.", "readings")
    return pd.DataFrame(rows, columns=["time", "shadow", "bearing"]).set_index("time")


def light_readings(
    ghi: float, dhi: float, albedo: float, readings: Mapping[float | str, float]
) -> pd.Series:
    """A light sensor's readings as a series, once they have been checked against one another.

    Parameters
    ----------
    ghi, dhi
        What it read lying flat, in the sun and with the sun hidden, in any one unit.
    albedo
        The ground's, from 0 to 1.
    readings
        What else it read, each under its tilt in degrees, or under a name.

    Returns
    -------
    pandas.Series
        The readings, under their tilts or names.
    """
    ghi, dhi = _positive("ghi", ghi), _positive("dhi", dhi)
    _checks.number("albedo", albedo)
    if dhi > 1.1 * ghi:
        cause = f"dhi is {dhi:g} and ghi {ghi:g}, but shade cannot add light. Did you swap them?"
        raise InputError(cause, "dhi")
    if dhi > _OVERCAST * ghi:
        raise InputError(
            f"Hiding the sun took away only {max(1 - dhi / ghi, 0):.0%} of the light. The sky is "
            "too cloudy for this trial, or the sensor is at the top of its range.",
            "dhi",
        )
    _same_unit("dhi", dhi, "ghi", ghi, (0.01, 1))
    checked = {}
    for key, reading in readings.items():
        name = key if isinstance(key, str) else f"The reading at {_checks.number('tilt', key):g}°"
        checked[key] = _positive(name, reading)
        _same_unit(name, checked[key], "ghi", ghi, _LIGHT_TO_GHI)
    if not checked:
        raise InputError("There are no readings.", "readings")
    return pd.Series(checked)


def _positive(name: str, given: object) -> float:
    if not isinstance(given, int | float) or not 0 < given < float("inf"):
        raise InputError(
            f"{name} is {_checks.brief(given)}, but must be a number above 0, with no quotes. "
            "Leave out a reading that you missed.",
            "readings",
        )
    return given


def _same_unit(name: str, value: float, other: str, base: float, ratios: Sequence[float]) -> None:
    if not ratios[0] <= value / base <= ratios[1]:
        cause = f"{name} is {value:g}, and {other} is {base:g}. Are they in the same unit?"
        raise InputError(cause, "readings")
