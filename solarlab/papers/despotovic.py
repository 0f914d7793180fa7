"""M. Despotovic and V. Nedic, "Comparison of optimum tilt angles of solar collectors determined at
yearly, seasonal and monthly levels", Energy Conversion and Management 97 (2015): Belgrade.

The paper's daily measurements are not printed, so its method is rerun on the built-in monthly
means. Its two biannual splits are not defined in the part that we have: those here are ours.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial.polynomial import polyval

from solarlab import _checks, sky, sun
from solarlab._checks import formula
from solarlab._types import Array, Values
from solarlab.collectors import Fixed
from solarlab.energy import compare, irradiation
from solarlab.optimise import best_seasonal
from solarlab.optimise.seasons import by_tilt
from solarlab.periods import MONTHS, calendar, day_of_year, owners
from solarlab.site import Site
from solarlab.trig import sind
from solarlab.weather import Weather
from solarlab.weather.built_in import monthly_means
from solarlab.weather.core import calendar_slots, check_weather
from solarlab.weather.textbook import textbook_weather

__all__ = ["PRINTED", "belgrade", "roof_study", "ten_schedules"]

SITE = Site(44 + 47 / 60, name="Belgrade")
SCHEDULES = {
    "yearly": ["Jan-Dec"],
    "biannual, Oct–Mar": ["Oct-Mar", "Apr-Sep"],
    "biannual, equinoxes": ["22 Sep-21 Mar", "22 Mar-21 Sep"],
    "seasonal, Dec–Feb": ["Dec-Feb", "Mar-May", "Jun-Aug", "Sep-Nov"],
    "seasonal, Nov–Jan": ["Nov-Jan", "Feb-Apr", "May-Jul", "Aug-Oct"],
    "seasonal, Jan–Mar": ["Jan-Mar", "Apr-Jun", "Jul-Sep", "Oct-Dec"],
    "seasonal, solstices": ["22 Dec-21 Mar", "22 Mar-21 Jun", "22 Jun-21 Sep", "22 Sep-21 Dec"],
    **{name: calendar(name) for name in ("monthly", "fortnightly", "daily")},
}
# Per cent over panels that lie on the building's own roofs, from the abstract.
PRINTED = {"yearly": 5.98, "seasonal": 13.55, "monthly": 15.42}


@formula
def diffuse_fraction(clearness: Values) -> Values:
    """Eq. 8: the diffuse share of a day, held between 0 and 1."""
    return np.clip(polyval(clearness, [0.974, 0.693, -6.067, 6.416, -1.931]), 0, 1)


def belgrade(diffuse: float = 1, winter: float = 1) -> Weather:
    """The paper's eq. 1 to 9 on Belgrade's monthly means, interpolated to days.

    Parameters
    ----------
    diffuse
        A factor from 0 to 2 on eq. 8's diffuse share.
    winter
        A factor from 0 to 2 on the light at midwinter, which fades to no change at the equinoxes.

    Returns
    -------
    Weather
        A year in half hours of solar time, under an isotropic sky.
    """
    diffuse = _checks.number("diffuse", diffuse, "factor")
    winter = _checks.number("winter", winter, "factor")
    days = np.arange(1, 366)
    middles = [day_of_year(f"15 {month}") for month in MONTHS]
    declination = sun.declination(days)
    total = np.interp(days, middles, monthly_means("Belgrade"), period=365)
    total *= 1 + (winter - 1) * np.maximum(-declination / 23.45, 0)
    share = diffuse_fraction(total / sky.extraterrestrial_daily(SITE.latitude, days))
    sunset = sun.sunset_hour_angle(SITE.latitude, declination)

    def light(altitude: Array, day: Any, hour_angle: Array) -> tuple[Array, Array]:
        ghi = 1000 * total[day - 1] * sky.hourly_share(hour_angle, sunset[day - 1])
        # The paper does not say how the diffuse light is spread. Liu and Jordan's is the usual way.
        spread = sky.hourly_share_diffuse(hour_angle, sunset[day - 1])
        dhi = np.minimum(1000 * (diffuse * share * total)[day - 1] * spread, ghi)
        return (ghi - dhi) / np.where(altitude > 0, sind(altitude), np.inf), dhi

    note = "Despotovic and Nedic's method, on monthly means from NASA's POWER project."
    return textbook_weather(SITE, days, 30, light, note, "modelled")


def ten_schedules(weather: Weather) -> pd.DataFrame:
    """`compare` for the best tilts under each of `SCHEDULES`. Gains are over the yearly tilt.

    Parameters
    ----------
    weather
        The site's light.

    Returns
    -------
    pandas.DataFrame
        A row for each schedule, with kWh/m² and the gain as a fraction.
    """
    return compare(weather, {name: best_seasonal(weather, s) for name, s in SCHEDULES.items()})


def best_of_each_kind(weather: Weather) -> dict[str, float]:
    """kWh/m² a year under the best yearly, seasonal and monthly schedule, facing the equator."""
    table = by_tilt(weather, calendar_slots(weather), 366, per_year=True)

    def total(name: str) -> float:
        return sum(table[_owners(name) == n].sum(axis=0).max() for n in set(_owners(name)))

    return {kind: max(total(n) for n in SCHEDULES if n.startswith(kind)) for kind in PRINTED}


@cache
def _owners(schedule: str) -> Any:
    return owners(SCHEDULES[schedule])


def roof_study(weather: Weather, roofs: Iterable[tuple[float, float, float]]) -> pd.DataFrame:
    """The light on some roofs, and on the same area at the best tilts.

    Parameters
    ----------
    weather
        The site's light.
    roofs
        For each: its area in m², and its tilt and compass azimuth in degrees.

    Returns
    -------
    pandas.DataFrame
        `kWh` in a mean year, and `gain` in per cent. The first row has the panels lying on the
        roofs. In the others, the same area faces the equator at the best yearly, seasonal (the best
        of the four) and monthly tilts.
    """
    check_weather(weather)
    try:
        listed = [(area, tilt, azimuth) for area, tilt, azimuth in roofs]
    except (TypeError, ValueError):
        listed = []
    if not listed:
        raise ValueError(
            f"roofs is {_checks.brief(roofs)}, but must be a list of (area in m², tilt, azimuth), "
            "such as [(40, 25, 135), (15, 0, 180)]."
        )
    areas = [_checks.number("area", roof[0]) for roof in listed]
    lying = np.dot(
        areas, [irradiation(weather, Fixed(*roof[1:]), per_year=True) for roof in listed]
    )
    sums = {kind: sum(areas) * best for kind, best in best_of_each_kind(weather).items()}
    table = pd.DataFrame({"kWh": {"on the roofs": lying} | sums})
    return table.assign(gain=100 * (table["kWh"] / (lying or np.inf) - 1))
