"""Which moment of its row a table's time means. Where nothing says, the light does."""

import math

import numpy as np
import pandas as pd

from solarlab.errors import InputError
from solarlab.notes import Caution
from solarlab.site import Site
from solarlab.weather import sun_fit
from solarlab.weather.files.formats.definition import Metadata
from solarlab.weather.record import HOUR
from solarlab.weather.sample_times import SHIFT_TO_MIDDLE

_MINUTE = pd.Timedelta(minutes=1)
# A hill to the east, or cloudy afternoons, can move the outline of the day by about this much.
# A wall beside the sensor can move it by the second.
_SLACK, _MOST_BY_SHADE = 25, 100


def middles(
    site: Site, light: pd.DataFrame, step: pd.Timedelta, stated: Metadata, notes: list[str]
) -> pd.DatetimeIndex:
    """The moment to place the sun for in each row. Times that do not fit the light are refused."""
    times, minutes, stamps = light.index, step / _MINUTE, stated.stamps
    shifts = {name: share * minutes for name, share in SHIFT_TO_MIDDLE.items()}
    if (
        stamps
        and stated.clock not in (None, "standard", "offsets")
        and not math.isnan(stated.shift)
    ):
        return times + shifts[stamps] * _MINUTE + pd.Timedelta(seconds=round(3600 * stated.shift))
    found = sun_fit.fit(site, times, light, step)
    if math.isnan(stated.shift):
        shift = found.minutes if found and abs(found.minutes) <= 60 else 0
        notes.append(
            f"The file does not say when in the hour its light was seen. It fits best {shift:+.0f} "
            "minutes from the stamps."
        )
        return times + round(shift) * _MINUTE
    if not stamps and 5 < minutes <= 30 and _off_the_grid(times, step):
        stamps = "middle"
    if found is None or found.match < 0.6:
        if stamps or minutes <= 5:
            return times + shifts[stamps or "middle"] * _MINUTE
        why = (
            "the values do not rise and set like sunlight"
            if found
            else "there is too little light to tell"
        )
        cause = f"It does not say whether a time is the start or the end of its row, and {why}."
        raise InputError(cause, "stamps", [*shifts], "Give")

    if sun_fit.other_hemisphere(site, found, times, light, step):
        raise InputError(
            f"Its days are long when those at latitude {site.latitude:g}° are short. Is the sign "
            "right? South is negative.",
            "site",
        )
    judged = stamps or min(shifts, key=lambda name: abs(shifts[name] - found.minutes))
    miss, slack = found.minutes - shifts[judged], _SLACK + (15 if stamps else 0)
    if stated.clock == "standard" and slack / 2 < abs(miss) <= 200:
        notes.append(
            f"The zone is not stated. By the light, the times need {miss / 60:+.1f} hours."
        )
        return times + (shifts[judged] + 30 * round(miss / 30)) * _MINUTE
    if stated.clock is None:
        _refuse_wrong_summer_time(site, light, step)
    if abs(miss) > slack:
        out, within = (miss, _SLACK) if stamps else (found.minutes, _SLACK + minutes / 2)
        offset = times[0].utcoffset() / HOUR
        cause = sun_fit.diagnosis(site, out, offset, within)
        if stated.clock is None:
            zone = sun_fit.likely_zone(out, offset, within)
            raise InputError(
                cause, "clock", [zone], "Mend the site, or give the times' zone, as in"
            )
        if stated.clock == "offsets" and abs(miss) > _MOST_BY_SHADE:
            raise InputError(f"{cause} Mend the site, or the offsets in the file.", "site")
        if not stamps and (minutes > 15 or abs(miss) > _MOST_BY_SHADE):
            lead = "If the site and the zone are right, give"
            raise InputError(cause, "stamps", [*shifts], lead)
        judged = stamps or "middle"
        notes.append(
            Caution(
                f"Warning: the light is {abs(miss):.0f} minutes off the sun. Is the sensor shaded?"
            )
        )
    elif not stamps and minutes > 5:
        notes.append(f"Judging by the light, each time is the {judged} of its row.")
    return times + shifts[judged] * _MINUTE


def _off_the_grid(times: pd.DatetimeIndex, step: pd.Timedelta) -> bool:
    """Whether they fall half way between whole steps, as 0:07:30 does, which only middles do."""
    seconds, length = sun_fit.seconds_of(times[:100]), step.total_seconds()
    # Not where a zone such as Nepal's could have put them there.
    return bool((seconds % length == length / 2).all() and (seconds % 900).all())


def _refuse_wrong_summer_time(site: Site, light: pd.DataFrame, step: pd.Timedelta) -> None:
    month = light.index.month
    halves = [light[np.isin(month, months)] for months in ((5, 6, 7, 8), (11, 12, 1, 2))]
    summer, winter = (sun_fit.fit(site, half.index, half, step) for half in halves)
    clear = summer and winter and min(summer.match, winter.match) > 0.85
    if summer and winter and clear and 40 < abs(summer.minutes - winter.minutes) < 80:
        raise InputError(
            "Its light is an hour later in one half of the year than in the other, so the clock's "
            "summer time is wrong. A zone's name follows summer time, and a number of hours does "
            "not.",
            "clock",
            lead="Give",
        )
