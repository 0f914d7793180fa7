"""Which clock a table's times are on, and which moment of its row each one means."""

import datetime as dt
import math
import zoneinfo
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from solarlab import sun
from solarlab.errors import InputError
from solarlab.site import Site, on_the_clock
from solarlab.weather import clock
from solarlab.weather.files.formats.facts import Facts
from solarlab.weather.record import HOUR
from solarlab.weather.stamps import SHIFT_TO_MIDDLE

_MINUTE = pd.Timedelta(minutes=1)
# A hill to the east, or cloudy afternoons, can move the outline of the day by about this much.
_SLACK = 25


def instants(
    site: Site, wall: pd.DatetimeIndex, zone: str | float | None, notes: list[str]
) -> pd.DatetimeIndex:
    """The times with a zone. Where none is stated, the site's, with or without summer time."""
    if wall.tz is not None:
        return wall
    if zone == "solar":
        lead = sun.equation_of_time(np.asarray(wall.day_of_year)) + 4 * site.longitude
        notes.append("The times are solar, and are moved to the clock day by day.")
        return (wall - pd.to_timedelta(np.round(lead), "min")).tz_localize("UTC")
    if zone is not None:
        return _read_on(replace(site, timezone=zone), wall)
    standard = _standard_offset(site.tzinfo, wall[0].year)
    # A clock that changes skips an hour in spring and repeats one in autumn. The rows show both.
    seconds = clock.seconds_of(wall)
    gaps = np.abs(np.diff(seconds))
    usual = np.median(gaps) if len(gaps) else 0
    odd = np.flatnonzero(
        np.isin(np.diff(seconds) * np.sign(seconds[-1] - seconds[0]), (usual + 3600, usual - 3600))
    )
    nearby = np.unique(np.clip(odd[:200, None] + np.arange(-70, 71), 0, len(wall) - 1))

    def unevenness(zone: dt.tzinfo) -> int:
        steps = np.abs(
            np.diff(clock.seconds_of(_read_on(replace(site, timezone=zone), wall[nearby])))
        )
        return int((steps != usual).sum())

    own, fixed = site.tzinfo, dt.timezone(dt.timedelta(hours=standard))
    chosen = fixed if on_the_clock(site, wall).hasnans else own
    if len(odd):
        chosen = min([own, fixed, *_summer_zones(standard, wall[0].year)], key=unevenness)
    if chosen is fixed and fixed != own:
        notes.append(f"The times keep standard time (UTC{standard:+g}) all year.")
    elif chosen != own:
        notes.append(f"The times follow summer time, on the dates that {chosen} does.")
    else:
        notes.append(f"The times are read on the site's clock ({site.tzinfo}).")
    return _read_on(replace(site, timezone=chosen), wall)


def _read_on(site: Site, wall: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """An hour that ends as the clock jumps may be stamped with the time that it jumps from."""
    times = on_the_clock(site, wall)
    return times.where(times.notna(), on_the_clock(site, wall + HOUR)) if times.hasnans else times


def _standard_offset(zone: dt.tzinfo, year: int) -> float:
    offsets = (dt.datetime(year, month, 1, tzinfo=zone).utcoffset() for month in (1, 7))
    return min(offset or dt.timedelta() for offset in offsets) / dt.timedelta(hours=1)


def _summer_zones(standard: float, year: int) -> Iterator[dt.tzinfo]:
    """The zones with this standard time whose clocks change."""
    for name in sorted(name for name in zoneinfo.available_timezones() if "/" in name):
        zone = zoneinfo.ZoneInfo(name)
        offsets = {dt.datetime(year, month, 1, tzinfo=zone).utcoffset() for month in (1, 7)}
        if len(offsets) > 1 and _standard_offset(zone, year) == standard:
            yield zone


def middles(
    site: Site,
    times: pd.DatetimeIndex,
    light: pd.DataFrame,
    step: pd.Timedelta,
    facts: Facts,
    notes: list[str],
) -> pd.DatetimeIndex:
    """The moment to place the sun for in each row. Times that do not fit the light are refused."""
    minutes = step / _MINUTE
    if facts.stamps and facts.clock is not None and not math.isnan(facts.shift):
        return (
            times
            + SHIFT_TO_MIDDLE[facts.stamps] * step
            + pd.Timedelta(seconds=round(3600 * facts.shift))
        )
    found = clock.fit(site, times, light, step)
    if math.isnan(facts.shift):
        shift = found.minutes if found and abs(found.minutes) <= 60 else 0
        notes.append(
            f"The file does not say when in the hour its light was seen. It fits best {shift:+.0f} "
            "minutes from the stamps."
        )
        return times + round(shift) * _MINUTE
    if found is None or found.match < 0.6:
        if facts.stamps or minutes <= 5:
            return times + SHIFT_TO_MIDDLE[facts.stamps or "middle"] * step
        reason = (
            "there is too little light to tell"
            if found is None
            else "the values do not rise and set like sunlight"
        )
        raise InputError(
            f"It does not say whether a time is the start or the end of its row, and {reason}.",
            "stamps",
            [*SHIFT_TO_MIDDLE],
            "Give",
        )

    if clock.other_hemisphere(site, found, times, light, step):
        raise ValueError(
            f"Its days are long when those at latitude {site.latitude:g}° are short. Is the sign "
            "right? South is negative."
        )
    _refuse_wrong_summer_time(site, times, light, step)
    shifts = {name: share * minutes for name, share in SHIFT_TO_MIDDLE.items()}
    stamps = facts.stamps or min(shifts, key=lambda name: abs(shifts[name] - found.minutes))
    miss = found.minutes - shifts[stamps]
    if abs(miss) > _SLACK + 15 * bool(facts.stamps):
        offset = (times[0].utcoffset() or dt.timedelta()) / dt.timedelta(hours=1)
        out, slack = (miss, _SLACK) if facts.stamps else (found.minutes, _SLACK + minutes / 2)
        raise InputError(
            clock.diagnosis(site, out, offset, slack),
            "clock",
            lead="Mend the site, or give the zone of the times:",
        )
    if not facts.stamps and minutes > 5:
        notes.append(f"Judging by the light, each time is the {stamps} of its row.")
    return times + shifts[stamps] * _MINUTE


def _refuse_wrong_summer_time(
    site: Site, times: pd.DatetimeIndex, light: pd.DataFrame, step: pd.Timedelta
) -> None:
    halves = [np.isin(times.month, months) for months in ((5, 6, 7, 8), (11, 12, 1, 2))]
    summer, winter = (clock.fit(site, times[rows], light[rows], step) for rows in halves)
    if (
        summer
        and winter
        and min(summer.match, winter.match) > 0.85
        and 40 < abs(summer.minutes - winter.minutes) < 80
    ):
        raise InputError(
            "Its light is an hour later in one half of the year than in the other, so the clock's "
            "summer time is wrong. "
            "A zone's name follows summer time, and a number of hours does not.",
            "clock",
            lead="Give",
        )
