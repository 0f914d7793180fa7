"""Hours of weather from daily sums or monthly means.

1. A month becomes days. Thirty identical mean days would have too much diffuse light, because the
   diffuse fraction is curved in the clearness index. So the days get fixed quantiles of Bendt's
   distribution, with the month's mean.
2. Erbs' daily correlation splits each day's sum H into beam and diffuse, H_d.
3. A sample gets the share r_t of H (Collares-Pereira and Rabl) and r_d of H_d (Liu and Jordan).
   Both are scaled so that the day adds up exactly.
"""

from typing import Any

import numpy as np
import pandas as pd

from solarlab import _checks, sky, sun
from solarlab._types import Array
from solarlab.labels import by_month
from solarlab.periods import MONTH_NAMES
from solarlab.site import Site
from solarlab.sky.split import from_diffuse
from solarlab.sky.spread import midday_weight
from solarlab.trig import sind
from solarlab.weather.notes import counted
from solarlab.weather.record import Record, dates_of, middles, typical_year

# Twilight, and the coarse cells of satellite data, can put this many kWh/m² into a polar night.
TWILIGHT = 0.2
_GOLDEN_RATIO = (1 + 5**0.5) / 2


def from_monthly(site: Site, twelve: Any, minutes: int) -> tuple[Record, list[str]]:
    means = _checks.values("twelve", by_month("twelve", twelve))
    if means.shape != (12,):
        raise ValueError(
            f"twelve has {counted(means.size, 'value')}, but must be a list of 12: the mean "
            "kWh/m² a day from January to December."
        )
    return from_months(site, pd.Series(means, typical_year()[typical_year().day == 1]), minutes)


def from_months(site: Site, means: pd.Series, minutes: int) -> tuple[Record, list[str]]:
    """`means` is in kWh/m² a day, indexed by the first day of each month."""
    months = [pd.date_range(first, periods=first.days_in_month) for first in means.index]
    above = [sky.extraterrestrial_daily(site.latitude, days.day_of_year) for days in months]
    labels = [f"{MONTH_NAMES[first.month - 1]}'s mean" for first in means.index]
    _refuse_impossible(site, means.to_numpy(), np.array([each.mean() for each in above]), labels)
    sums = pd.concat(
        pd.Series(_days_of_month(*pair), days)
        for *pair, days in zip(means, above, months, strict=True)
    )
    record, notes = _hours_of_days(site, sums, minutes)
    made_up = (
        f"Days are modelled from {'twelve' if len(means) == 12 else len(means)} monthly means, by "
        "Bendt's spread of dull and bright days: trust months and years, not single days."
    )
    return record, [made_up, *notes]


def from_daily(site: Site, series: pd.Series, minutes: int) -> tuple[Record, list[str]]:
    _checks.instance("series", series, pd.Series, "pd.Series(sums, index=dates)")
    index = series.index
    if index.inferred_type == "date":
        index = pd.DatetimeIndex(index)
    if not isinstance(index, pd.DatetimeIndex) or index.hasnans:
        raise ValueError(
            "series must have a date for every value. "
            "Try series.set_axis(pd.to_datetime(series.index))."
        )
    sums = series.set_axis(dates_of(index)).sort_index().dropna()
    if sums.empty:
        raise ValueError("series has no values.")
    if sums.index.has_duplicates:
        raise ValueError(
            f"series has several values for {sums.index[sums.index.duplicated()][0]:%Y-%m-%d}, "
            "but must have one sum a day. For hourly values use Weather.from_frame."
        )
    sums = pd.Series(_checks.values("series", sums), sums.index)
    above = sky.extraterrestrial_daily(site.latitude, sums.index.day_of_year)
    _refuse_impossible(site, sums.to_numpy(), above, list(sums.index.strftime("%Y-%m-%d's sum")))
    return _hours_of_days(site, sums, minutes)


def _refuse_impossible(site: Site, sums: Array, above: Array, labels: list[str]) -> None:
    wrong = np.flatnonzero((sums < 0) | (sums > above + TWILIGHT))
    if not len(wrong):
        return
    first, excess = wrong[0], sums.sum() / max(above.sum(), TWILIGHT)
    if sums[first] < 0:
        advice = "If that is a code for a missing value, take it out."
    elif excess > 100:
        advice = "If the values are Wh/m², divide by 1000."
    elif excess > 5:
        advice = "If they are monthly totals, divide by the days; if mean W/m², multiply by 0.024."
    elif excess > 1:
        advice = "If the values are MJ/m², divide by 3.6."
    else:
        advice = "Is the latitude's sign right? South is negative."
    raise ValueError(
        f"{labels[first]} is {sums[first]:g} kWh/m² a day, but must be from 0 to the "
        f"{above[first]:.2f} that arrive above the atmosphere at latitude {site.latitude:g}°. "
        f"{advice}"
    )


def _days_of_month(mean: float, above: Array) -> Array:
    """Daily sums with exactly this mean, bright and dull days evenly mixed."""
    if mean >= above.mean():
        return above + (mean - above.mean())
    clearness = sky.clearness_of_days(mean / above.mean(), len(above))
    # Golden-ratio order keeps any run of days close to the month's mean, without randomness.
    order = np.argsort(np.argsort((np.arange(len(above)) * _GOLDEN_RATIO + 0.5) % 1))
    sums = clearness[order] * above
    return sums * mean / sums.mean() if mean else sums


def _hours_of_days(site: Site, sums: pd.Series, minutes: int) -> tuple[Record, list[str]]:
    times = middles(site, sums.index[0], sums.index[-1], minutes)
    times = times[dates_of(times).isin(sums.index)]
    which = sums.index.get_indexer(dates_of(times))
    position = sun.exact_position(site, times)
    altitude = position["altitude"].to_numpy()

    day = np.asarray(sums.index.day_of_year)
    sunset = sun.sunset_hour_angle(site.latitude, sun.declination(day))
    above = sky.extraterrestrial_daily(site.latitude, day)
    total = sums.to_numpy()
    clearness = np.minimum(total / np.maximum(above, 1e-9), 1)
    diffuse = total * sky.diffuse_fraction_daily(clearness, sunset)

    # Liu and Jordan's r_d is sin α, scaled. Using sin α itself also serves the midnight sun.
    shape = np.maximum(sind(altitude), 0)
    # A day on which no sample sees the sun has its twilight around noon.
    highest = pd.Series(altitude).groupby(which).transform("max").to_numpy()
    shape = np.where(highest > 0, shape, np.maximum(altitude - highest + 2, 0))
    weight = midday_weight(sun.hour_angle(position["solar_time"]), sunset[which])

    def spread(daily: Array, shares: Array) -> Array:
        return (daily / np.bincount(which, shares))[which] * shares * 60_000 / minutes

    ghi = spread(total, shape * np.maximum(weight, 1e-3))
    dni, dhi = from_diffuse(ghi, spread(diffuse, shape), altitude, day[which])
    data = pd.DataFrame({"ghi": ghi, "dni": dni, "dhi": dhi}, times)
    notes = [
        "Hours are modelled from daily sums, by Erbs' daily split and Collares-Pereira and Rabl's "
        "profile, so mornings mirror afternoons."
    ]
    if abs(site.latitude) > 60:
        notes.append(
            "Beyond 60° of latitude these correlations can overstate a tilted plane's light by "
            "10 % or more. Use hourly weather for a decision."
        )
    absent = (sums.index[-1] - sums.index[0]).days + 1 - len(sums)
    if absent:
        notes.append(f"No data for {counted(absent, 'day')} of the span. Sums leave them out.")
    record = Record.spanning(site, data, position, pd.Timedelta(minutes=minutes))
    return record, notes + record.span_notes()
