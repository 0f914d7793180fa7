"""E. Golubovska, B. Citkuseva Dimitrovska and R. Golubovski, "Analytical estimation of optimal PV
panel tilt based on clear-sky irradiance model": Skopje, and every latitude to the pole.

The functions take the switches of `Method` as keywords. Their defaults are the reading of the
paper that comes closest to its Table 2, and `CORRECTED` is the right physics.
"""

from dataclasses import dataclass, fields
from functools import lru_cache
from importlib import resources
from typing import Any

import numpy as np
import pandas as pd

from solarlab import _checks, sky, sun
from solarlab._checks import formula
from solarlab._types import Array, Degrees, Values
from solarlab.optimise.sweep import caught
from solarlab.periods import MONTHS, calendar, covered, slot_of
from solarlab.sky.clear import CLIMATES
from solarlab.trig import cosd, sind

__all__ = [
    "CORRECTED",
    "Method",
    "equation_of_time_as_printed",
    "printed_table_2",
    "pv_energy",
    "recompute_table_2",
    "transmittance_as_printed",
]

SCHEDULES = {
    "monthly": list(MONTHS),
    "four seasons": ["5 Nov-4 Feb", "5 Feb-6 May", "7 May-5 Aug", "6 Aug-4 Nov"],
    "two seasons": ["21 Sep-20 Mar", "21 Mar-20 Sep"],
    "yearly": ["Jan-Dec"],
}
_DAYS, _TILTS = np.arange(1, 366), np.arange(91)
_SLOTS = [slot_of(day) for day in range(1, 366)]
_STEP = 0.25  # hours


@dataclass(frozen=True)
class Method:
    """A switch for each misprint and assumption.

    Parameters
    ----------
    printed_hottel
        Eq. 2.4 with its two wrong signs, and 2 for 2.5.
    printed_time
        Eq. 1.2 with N − 1 for N − 81.
    arcsine_azimuth
        The sun placed by eq. 1.6, which never puts it north of east or west. The paper prints this
        equation, but its eq. 1.7 does not need it.
    diffuse
        "none", "printed" (eq. 2.8, which lacks sin α) or "correct".
    confined
        The tilt kept within 23.45° of the latitude. The paper does not say that it is.
    """

    printed_hottel: bool = True
    printed_time: bool = True
    arcsine_azimuth: bool = False
    diffuse: str = "none"
    confined: bool = True

    def __post_init__(self) -> None:
        diffuse = _checks.choice("diffuse", self.diffuse, ("none", "printed", "correct"))
        object.__setattr__(self, "diffuse", diffuse)


CORRECTED = {
    "printed_hottel": False,
    "printed_time": False,
    "diffuse": "correct",
    "confined": False,
}


@formula
def equation_of_time_as_printed(day: Values) -> Values:
    """Eq. 1.2, in minutes. Its B should count from day 81, not from day 1.

    Parameters
    ----------
    day
        The day of the year n, from 1 (1 January) to 366.

    Returns
    -------
    float or numpy.ndarray
        Minutes.
    """
    b = (day - 1) * 360 / 364
    return 9.87 * sind(2 * b) - 7.53 * cosd(b) - 1.5 * sind(b)


@formula
def transmittance_as_printed(
    altitude: Degrees, elevation: Values = 0, *, climate: str = "midlatitude summer"
) -> Values:
    """Eq. 2.3 and 2.4. Compare `sky.hottel_transmittance`: a₁ and k should have a plus sign.

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    elevation
        The site's height above the sea, in metres.
    climate
        As for `sky.hottel_transmittance`.

    Returns
    -------
    float or numpy.ndarray
        τ, as a fraction.

    Examples
    --------
    >>> round(transmittance_as_printed(58, elevation=270), 2)
    0.36
    """
    (r0, r1, rk), km = CLIMATES[_checks.choice("climate", climate, CLIMATES)], elevation / 1000
    a0 = r0 * (0.4237 - 0.00821 * (6 - km) ** 2)
    a1 = r1 * (0.5055 - 0.00595 * (6.5 - km) ** 2)
    k = rk * (0.2711 - 0.01858 * (2 - km) ** 2)
    return (altitude > 0) * (a0 + a1 * np.exp(-k / np.maximum(sind(altitude), 1e-3)))


def printed_table_2() -> pd.DataFrame:
    """The paper's best tilts: by month, for four seasons (S), two halves (H) and the year.

    Returns
    -------
    pandas.DataFrame
        Degrees of tilt, with latitudes down and periods across.
    """
    with (resources.files(__package__) / "golubovska_table_2.csv").open() as file:
        return pd.read_csv(file, index_col="latitude").astype(float)


def recompute_table_2(**switches: object) -> pd.DataFrame:
    """Table 2 worked out afresh. A period that is all polar night has no best tilt: NaN.

    Parameters
    ----------
    **switches
        Any of `Method`'s, as keywords.

    Returns
    -------
    pandas.DataFrame
        Degrees of tilt, with latitudes down and periods across.
    """
    printed, method = printed_table_2(), _method(switches)
    inside = _days_in([period for periods in SCHEDULES.values() for period in periods])
    rows = [_best(inside @ _daily(at, method), at, method)[0] for at in printed.index]
    return pd.DataFrame(rows, printed.index, printed.columns)


def daily_tilts(latitude: float, **switches: Any) -> pd.Series:
    """The best tilt for each day of the year, as in figure 5. It is NaN in the polar night."""
    latitude, method = _northern(latitude), _method(switches)
    tilts, _ = _best(_daily(latitude, method), latitude, method)
    return pd.Series(tilts, pd.Index(_DAYS, name="day"), name="tilt")


def pv_energy(latitude: float, efficiency: float = 0.2, **switches: object) -> pd.Series:
    """kWh of electricity a year from 1 m², by eq. 2.9, for each schedule and for daily moves.

    Parameters
    ----------
    latitude
        Degrees north, from 0 to 90.
    efficiency
        The fraction of the light that becomes electricity.
    **switches
        Any of `Method`'s, as keywords.

    Returns
    -------
    pandas.Series
        kWh/m² a year, by schedule.
    """
    latitude, method = _northern(latitude), _method(switches)
    efficiency, daily = _checks.number("efficiency", efficiency), _daily(latitude, method)
    schedules = {"daily": calendar("daily")} | SCHEDULES
    sums = {n: _best(_days_in(s) @ daily, latitude, method)[1].sum() for n, s in schedules.items()}
    return efficiency * pd.Series(sums, name="kWh/m²")[::-1]


def _method(switches: dict[str, Any]) -> Method:
    for name in switches:
        _checks.choice("A switch's name", name, [field.name for field in fields(Method)])
    return Method(**switches)


def _northern(latitude: float) -> float:
    latitude = _checks.number("latitude", latitude)
    if latitude < 0:
        raise ValueError(f"latitude is {latitude:g}°, but the paper covers only 0° to 90° north.")
    return latitude


def _days_in(periods: list[str]) -> Array:
    return np.array([covered(period)[_SLOTS] for period in periods], dtype=float)


def _best(sums: Array, latitude: float, method: Method) -> tuple[Array, Array]:
    """Each row's best tilt, and its light."""
    if method.confined:
        sums = sums * (abs(_TILTS - latitude) <= 23.45)
    most = sums.max(axis=1)
    return np.where(most > 0, sums.argmax(axis=1), np.nan), most


def _daily(latitude: float, method: Method) -> Array:
    """kWh/m² on a plane at sea level that faces south, with days down and tilts across."""
    day, altitude, south, up = _sun(latitude, method.printed_time)
    model = transmittance_as_printed if method.printed_hottel else sky.hottel_transmittance
    if latitude < 23.45 or latitude >= 66.55:
        tau = model(altitude, climate="tropical" if latitude < 23.45 else "subarctic summer")
    else:
        summer, tau = (day >= 81) & (day <= 263), np.empty_like(up)
        for rows, half in ((summer, "summer"), (~summer, "winter")):
            tau[rows] = model(altitude[rows], climate=f"midlatitude {half}")
    above = sky.extraterrestrial(_DAYS)[day - 1] * _STEP / 1000
    ahead = abs(south) if method.arcsine_azimuth else south
    beam = caught(above * tau * up, above * tau * ahead, day - 1, 365, _TILTS.astype(float))
    slant = {"none": 0, "printed": 1, "correct": up}[method.diffuse]
    diffuse = np.bincount(day - 1, above * (0.271 - 0.294 * tau) * slant, 365)
    return beam + np.outer(diffuse, sky.sky_view(_TILTS))


@lru_cache(48)
def _sun(latitude: float, printed_time: bool) -> tuple[Any, Array, Array, Array]:
    """Day, altitude, and the sun's south and up parts, at each quarter of an hour of daylight."""
    day = _DAYS[:, None]
    lead = (equation_of_time_as_printed if printed_time else sun.equation_of_time)(day)
    solar = (np.arange(0, 24, _STEP) + lead / 60) % 24
    _, north, up = sun.direction(latitude, sun.declination(day), sun.hour_angle(solar))
    lit = up > 1e-9
    return (
        np.nonzero(lit)[0] + 1,
        np.degrees(np.arcsin(np.minimum(up[lit], 1))),
        -north[lit],
        up[lit],
    )
