"""How much of the light on level ground is diffuse, by Erbs, Klein and Duffie (1982)."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from solarlab._checks import formula
from solarlab._types import Degrees, Irradiance, Values
from solarlab.sky.space import extraterrestrial
from solarlab.trig import sind

# Below this altitude, dividing by sin α would turn a few W/m² of error into a blazing beam.
LOWEST_BEAM = 3


@formula
def diffuse_fraction(clearness: Values) -> Values:
    """DHI / GHI for an hour whose clearness index is GHI / G₀ (eq. 2.10.1).

    Parameters
    ----------
    clearness
        The hour's clearness index k_T, as a fraction.

    Returns
    -------
    float or numpy.ndarray
        A fraction.

    Examples
    --------
    >>> diffuse_fraction([0.1, 0.5, 0.9]).round(2).tolist()
    [0.99, 0.66, 0.16]
    """
    overcast = 1 - 0.09 * clearness
    broken = polyval(clearness, [0.9511, -0.1604, 4.388, -16.638, 12.336])
    return np.select([clearness <= 0.22, clearness <= 0.8], [overcast, broken], 0.165)


@formula
def diffuse_fraction_daily(clearness: Values, sunset_hour_angle: Degrees) -> Values:
    """The diffuse share of a day whose clearness index is H / H₀ (eq. 2.11.1).

    Short winter days have a curve of their own.

    Parameters
    ----------
    clearness
        The day's clearness index K_T, as a fraction.
    sunset_hour_angle
        ωs, in degrees.

    Returns
    -------
    float or numpy.ndarray
        A fraction.
    """
    winter = polyval(clearness, [1, -0.2727, 2.4495, -11.9514, 9.3879])
    other = polyval(clearness, [1, 0.2832, -2.5557, 0.8448])
    short = np.where(clearness < 0.715, winter, 0.143)
    long = np.where(clearness < 0.722, other, 0.175)
    return np.minimum(np.where(sunset_hour_angle <= 81.4, short, long), 1)


@formula
def split_ghi(ghi: Irradiance, altitude: Degrees, day: Values) -> tuple[Irradiance, Irradiance]:
    """Estimate (dni, dhi) from GHI alone. They always add up to it: GHI = DNI sin α + DHI.

    Parameters
    ----------
    ghi
        Global horizontal irradiance, in W/m².
    altitude
        The sun's angle α above the horizon, in degrees.
    day
        The day of the year n, from 1 (1 January) to 366.

    Returns
    -------
    dni, dhi
        W/m².

    Examples
    --------
    >>> split_ghi(ghi=25, altitude=0.2, day=80)
    (0.0, 25.0)
    """
    # The floor on sin α is pvlib's, so that the two agree near sunrise.
    above = extraterrestrial(day) * np.maximum(sind(altitude), 0.065)
    return from_diffuse(ghi, ghi * diffuse_fraction(np.minimum(ghi / above, 1)), altitude, day)


def from_diffuse(
    ghi: Irradiance, dhi: Irradiance, altitude: Degrees, day: Values
) -> tuple[Irradiance, Irradiance]:
    """(dni, dhi) that add up to GHI. What cannot be beam is counted as diffuse."""
    height = sind(np.maximum(altitude, LOWEST_BEAM))
    dni = (altitude >= LOWEST_BEAM) * np.clip((ghi - dhi) / height, 0, extraterrestrial(day))
    return dni, np.maximum(ghi - dni * height, 0)


def on_level(dni: Irradiance, dhi: Irradiance, altitude: Degrees) -> Irradiance:
    """GHI = DNI sin α + DHI."""
    return dni * np.maximum(sind(altitude), 0) + dhi
