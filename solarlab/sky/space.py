"""Sunlight above the atmosphere."""

import numpy as np

from solarlab import sun
from solarlab._checks import formula
from solarlab._types import Degrees, Irradiance, Values
from solarlab.trig import cosd, sind

# Satellites now measure 1361 W/m². The textbooks and papers that the course reproduces use 1367,
# and measured weather hardly depends on the choice, so that is the default.
SOLAR_CONSTANT = 1367.0


@formula
def extraterrestrial(day: Values, solar_constant: Irradiance = SOLAR_CONSTANT) -> Irradiance:
    """W/m² on a plane that faces the sun above the atmosphere.

    G₀ₙ = Gsc (1 + 0.033 cos(360° n / 365))    (eq. 1.4.1a)

    Parameters
    ----------
    day
        The day of the year n, from 1 (1 January) to 366.
    solar_constant
        Gsc, in W/m².

    Returns
    -------
    float or numpy.ndarray
        G₀ₙ, in W/m².

    Examples
    --------
    >>> round(extraterrestrial(1)), round(extraterrestrial(183))
    (1412, 1322)
    """
    return solar_constant * (1 + 0.033 * cosd(360 * day / 365))


@formula
def extraterrestrial_horizontal(
    altitude: Degrees, day: Values, solar_constant: Irradiance = SOLAR_CONSTANT
) -> Irradiance:
    """W/m² on a level plane above the atmosphere: G₀ = G₀ₙ sin α, and 0 at night (eq. 1.10.1).

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    day
        The day of the year n, from 1 (1 January) to 366.
    solar_constant
        Gsc, in W/m².

    Returns
    -------
    float or numpy.ndarray
        G₀, in W/m².
    """
    return extraterrestrial(day, solar_constant) * np.maximum(sind(altitude), 0)


@formula
def extraterrestrial_daily(
    latitude: Degrees, day: Values, solar_constant: Irradiance = SOLAR_CONSTANT
) -> Values:
    """kWh/m² in a day on a level plane above the atmosphere.

    H₀ = (24/π) G₀ₙ (cos φ cos δ sin ωs + ωs sin φ sin δ), with ωs in radians    (eq. 1.10.3)

    Parameters
    ----------
    latitude
        Degrees, positive north.
    day
        The day of the year n, from 1 (1 January) to 366.
    solar_constant
        Gsc, in W/m².

    Returns
    -------
    float or numpy.ndarray
        H₀, in kWh/m².

    Examples
    --------
    >>> round(extraterrestrial_daily(latitude=43, day=105), 1)
    9.4
    """
    declination = sun.declination(day)
    sunset = sun.sunset_hour_angle(latitude, declination)
    swinging = cosd(latitude) * cosd(declination) * sind(sunset)
    steady = np.radians(sunset) * sind(latitude) * sind(declination)
    return 24 / np.pi * extraterrestrial(day, solar_constant) * (swinging + steady) / 1000
