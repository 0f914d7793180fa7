"""What a cloudless atmosphere lets through. Each model returns (dni, dhi) in W/m²."""

import numpy as np

from solarlab import _checks
from solarlab._checks import formula
from solarlab._types import Degrees, Irradiance, Values
from solarlab.sky.space import extraterrestrial
from solarlab.trig import cosd, sind

# Hottel's corrections to a₀, a₁ and k (table 2.8.1).
CLIMATES = {
    "tropical": (0.95, 0.98, 1.02),
    "midlatitude summer": (0.97, 0.99, 1.02),
    "subarctic summer": (0.99, 0.99, 1.01),
    "midlatitude winter": (1.03, 1.01, 1.00),
}
HOTTEL_CEILING = 2500
BRASOV_TURBIDITY = 4.2


@formula
def air_mass(altitude: Degrees) -> Values:
    """Air crossed by the beam, as a multiple of that straight up (Kasten and Young 1989).

    m = 1 / (sin α + 0.50572 (α + 6.07995°)^−1.6364)

    A sun below the horizon gets the horizon's value.

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.

    Returns
    -------
    float or numpy.ndarray
        m, a pure number.

    Examples
    --------
    >>> round(air_mass(30), 1), round(air_mass(0))
    (2.0, 38)
    """
    altitude = np.maximum(altitude, 0)
    return 1 / (sind(altitude) + 0.50572 * (altitude + 6.07995) ** -1.6364)


@formula
def hottel_transmittance(
    altitude: Degrees, elevation: Values = 0, *, climate: str | None = None
) -> Values:
    """The share of the beam that crosses a clear atmosphere with 23 km visibility.

    τ = a₀ + a₁ exp(−k / sin α)    (Hottel 1976; eq. 2.8.1)

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    elevation
        The site's height above the sea, in metres. The fit ends at 2500, and higher sites get that
        height's value.
    climate
        "tropical", "midlatitude summer", "subarctic summer" or "midlatitude winter". None is no
        correction.

    Returns
    -------
    float or numpy.ndarray
        τ, as a fraction.

    Examples
    --------
    >>> round(hottel_transmittance(58, elevation=270, climate="midlatitude summer"), 2)
    0.62
    """
    r0, r1, rk = _climate_factors(climate)
    km = np.minimum(elevation, HOTTEL_CEILING) / 1000
    a0 = r0 * (0.4237 - 0.00821 * (6 - km) ** 2)
    a1 = r1 * (0.5055 + 0.00595 * (6.5 - km) ** 2)
    k = rk * (0.2711 + 0.01858 * (2.5 - km) ** 2)
    return (altitude > 0) * (a0 + a1 * np.exp(-k / np.maximum(sind(altitude), 1e-3)))


def _climate_factors(climate: str | None) -> tuple[float, float, float]:
    if climate is None:
        return 1, 1, 1
    spelt = str(climate).lower().replace("mid-", "mid").replace("_", " ").replace("-", " ")
    return CLIMATES[_checks.choice("climate", spelt, CLIMATES)]


@formula
def hottel(
    altitude: Degrees, day: Values, elevation: Values = 0, *, climate: str | None = None
) -> tuple[Irradiance, Irradiance]:
    """Hottel's clear beam, with Liu and Jordan's clear-sky diffuse light.

    DNI = τ G₀ₙ,    DHI = (0.271 − 0.294 τ) G₀ₙ sin α    (eq. 2.8.2 and 2.8.5)

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    day
        The day of the year n, from 1 (1 January) to 366.
    elevation
        The site's height above the sea, in metres.
    climate
        "tropical", "midlatitude summer", "subarctic summer" or "midlatitude winter". None is no
        correction.

    Returns
    -------
    dni, dhi
        W/m².
    """
    tau = hottel_transmittance(altitude, elevation, climate=climate)
    above = extraterrestrial(day)
    return tau * above, (0.271 - 0.294 * tau) * above * np.maximum(sind(altitude), 0)


@formula
def kasten(
    altitude: Degrees, day: Values, turbidity: Values = BRASOV_TURBIDITY
) -> tuple[Irradiance, Irradiance]:
    """Kasten's clear beam for a Linke turbidity T, as in Diaconescu and others' eq. 4.

    DNI = 1367 (1 + 0.0334 cos(0.9856° n − 2.72°)) exp(−T / (0.9 + 9.4 sin α))

    The model has no diffuse light, so DHI is 0.

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    day
        The day of the year n, from 1 (1 January) to 366.
    turbidity
        The Linke turbidity T, a pure number from 1 (pure, dry air) to 15.

    Returns
    -------
    dni, dhi
        W/m².

    Examples
    --------
    >>> round(kasten(altitude=68.45, day=172)[0])
    856
    """
    above = 1367 * (1 + 0.0334 * cosd(0.9856 * day - 2.72))
    depth = turbidity / (0.9 + 9.4 * np.maximum(sind(altitude), 0))
    dni = (altitude > 0) * above * np.exp(-depth)
    return dni, np.zeros_like(dni)


@formula
def ineichen(
    altitude: Degrees, day: Values, turbidity: Values = 3, elevation: Values = 0
) -> tuple[Irradiance, Irradiance]:
    """Ineichen and Perez's (2002) clear sky for a Linke turbidity, through pvlib.

    Parameters
    ----------
    altitude
        The sun's angle α above the horizon, in degrees.
    day
        The day of the year n, from 1 (1 January) to 366.
    turbidity
        The Linke turbidity T, a pure number from 1 (pure, dry air) to 15.
    elevation
        The site's height above the sea, in metres.

    Returns
    -------
    dni, dhi
        W/m².
    """
    from pvlib import atmosphere, clearsky

    mass = atmosphere.get_absolute_airmass(air_mass(altitude), atmosphere.alt2pres(elevation))
    zenith = 90 - np.maximum(altitude, 1e-6)
    light = clearsky.ineichen(zenith, mass, turbidity, elevation, extraterrestrial(day))
    return (altitude > 0) * light["dni"], (altitude > 0) * np.maximum(light["dhi"], 0)
