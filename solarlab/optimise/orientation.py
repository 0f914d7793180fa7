"""The light on every fixed plane at once, and the best of them."""

from typing import Any

import numpy as np
import pandas as pd

from solarlab import _checks, sun
from solarlab._types import Array
from solarlab.collectors import Fixed
from solarlab.collectors.base import bearing, check_azimuth
from solarlab.site import equator_azimuth
from solarlab.trig import cosd, sind
from solarlab.weather.core import Weather, check_weather

# Pairs of ray and azimuth: few enough to stay in the processor's cache.
_AT_ONCE = 30_000


def orientation_map(
    weather: Weather, tilts: Any = None, azimuths: Any = None, per_year: bool = False
) -> pd.DataFrame:
    """kWh/m² on each plane, with tilts down and azimuths across.

    The defaults are every degree of tilt and every 5° of azimuth. Each value is what
    `irradiation` gives for that `Fixed` plane: nothing is interpolated.
    """
    check_weather(weather)
    tilts = angle_axis("tilts", np.arange(91) if tilts is None else tilts, "tilt")
    azimuths = angle_axis(
        "azimuths", np.arange(0, 361, 5) if azimuths is None else azimuths, "azimuth"
    )
    light, hours = weather._light, weather._kilohours(per_year)
    tilt = tilts.to_numpy(float)

    normals = sun.arrow(90 - tilt[:, None], azimuths.to_numpy(float) if light.horizon else 0)
    spread = np.sum([(strength @ hours) * view for strength, view in light.spread(normals)], axis=0)
    strength = (light.dni + light.sky.circumsolar) * hours
    rays = light.to_sun[strength > 0] * strength[strength > 0, None]
    table = spread + _caught(rays, tilt, azimuths.to_numpy(float))
    return pd.DataFrame(np.maximum(table, 0), tilts, azimuths)


def best_fixed(weather: Weather, azimuth: float | str | None = None) -> Fixed:
    """The fixed plane that gets the most light, to the nearest degree.

    Give an `azimuth`, or "equator", to search only the tilt. Of planes that tie, as all do in a
    polar night, it is the flattest, and then the nearest to facing the equator.

    >>> from solarlab import load_weather
    >>> best_fixed(load_weather("Greensboro"), azimuth=180)
    Fixed(tilt=32, azimuth=180)
    """
    check_weather(weather)
    if azimuth is None:
        azimuths = _promising(weather)
    else:
        azimuths = np.array([bearing(check_azimuth(azimuth), weather.site)])
    table = orientation_map(weather, azimuths=azimuths).to_numpy()
    tilt, column = np.argwhere(table >= table.max() * (1 - 1e-12))[0]
    return Fixed(float(tilt), azimuths[column])


def _promising(weather: Weather) -> Array:
    """The whole azimuths at which the best plane may lie, nearest the equator's first.

    Each ray gives a plane a cosine, so 2° from the best plane, the sum is short by at most
    1 − cos 2° of all the light. Where a survey every 5° falls shorter, the best is not near.
    """
    survey = orientation_map(weather, azimuths=range(0, 360, 5)).max().to_numpy()
    light = weather._light
    rays = light.dni + light.sky.circumsolar + 2 * (abs(light.sky.dome) + abs(light.sky.band))
    near = survey >= survey.max() - (1 - cosd(2)) * (rays @ weather._kilohours())
    azimuths = (equator_azimuth(weather.site) + np.array(sorted(range(-180, 180), key=abs))) % 360
    return azimuths[near[np.round(azimuths / 5).astype(int) % 72]]


def angle_axis(name: str, given: Any, kind: str) -> pd.Index:
    angles = np.atleast_1d(_checks.values(name, given, kind))
    if angles.ndim != 1 or not len(angles):
        raise ValueError(f"{name} is {_checks.brief(given)}, but must be a list such as [0, 30].")
    return pd.Index(angles.astype(int) if (angles % 1 == 0).all() else angles, name=kind)


def _caught(rays: Array, tilts: Array, azimuths: Array) -> Array:
    """The sum over the rays of max(ray · normal, 0), for every plane.

    At one azimuth, ray · normal = up cos β + towards sin β, which changes sign at most once
    from 0° to 90°, where tan β = −up / towards. So start with the rays that light a flat plane,
    file each change under the tilt where it happens, and running sums give all tilts at once.
    """
    ordered, back = np.unique(tilts, return_inverse=True)
    facings, bins = np.stack([sind(azimuths), cosd(azimuths)], axis=1), len(ordered) + 1
    changes = np.zeros((2, len(azimuths), bins))  # in the sums of `up` and of `towards`
    lit_flat = rays[:, 2] > 0
    changes[0, :, 0], changes[1, :, 0] = (
        rays[lit_flat, 2].sum(),
        facings @ rays[lit_flat, :2].sum(0),
    )
    # A sunrise hour can have its beam while its middle still finds the sun below the horizon.
    # Such a ray starts dark and comes on; the others start lit and go off.
    for sign, chosen in ((-1, lit_flat), (1, ~lit_flat)):
        east, north, up = np.ascontiguousarray(rays[chosen].T)
        many = _AT_ONCE // (len(up) + 1) + 1
        for first in range(0, len(azimuths) if len(up) else 0, many):
            block = facings[first : first + many]
            towards = (block[:, :1] * east + block[:, 1:] * north).ravel()
            changing = np.flatnonzero(sign * towards > 0)
            row, ray = np.divmod(changing, len(up))
            rise, run = up[ray], towards[changing]
            at = row * bins + _first_from(ordered, np.degrees(np.arctan(-rise / run)))
            for total, part in zip(changes[:, first : first + many], (rise, run), strict=True):
                total += sign * np.bincount(at, part, total.size).reshape(total.shape)
    up, towards = changes.cumsum(axis=2)[..., :-1]
    return (up * cosd(ordered) + towards * sind(ordered)).T[back]


def _first_from(tilts: Array, angles: Array) -> Any:
    """`tilts.searchsorted(angles)`. For whole tilts, a table is several times faster."""
    if (tilts % 1).any():
        return tilts.searchsorted(angles)
    return tilts.searchsorted(np.arange(92))[np.ceil(angles).astype(int)]
