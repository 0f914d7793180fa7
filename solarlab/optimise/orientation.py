"""The light on every fixed plane at once, and the best of them."""

from typing import Any

import numpy as np
import pandas as pd

from solarlab import _checks, sun
from solarlab._types import Array
from solarlab.collectors import Fixed
from solarlab.collectors.base import bearing, check_azimuth
from solarlab.site import equator_azimuth
from solarlab.trig import cosd, sind, tand
from solarlab.weather.core import Weather, check_weather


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
    tangents, bins = tand(ordered), len(ordered) + 1
    cosines, sines = cosd(ordered), sind(ordered)
    caught = np.zeros((len(azimuths), len(ordered)))
    # A sunrise hour can have its beam while its middle still finds the sun below the horizon.
    # Such a ray starts dark and comes on; the others start lit and go off.
    for above in (True, False):
        east, north, up = np.ascontiguousarray(rays[(rays[:, 2] > 0) == above].T)
        lit_flat = (up.sum(), east.sum(), north.sum()) if above else (0, 0, 0)
        for row, sine, cosine in zip(caught, sind(azimuths), cosd(azimuths), strict=True):
            towards = east * sine + north * cosine
            changing = np.flatnonzero(towards < 0 if above else towards > 0)
            rise, run = up[changing], towards[changing]
            at = tangents.searchsorted(-rise / run)
            changed = np.bincount(at, rise, bins)[:-1].cumsum() * cosines
            changed += np.bincount(at, run, bins)[:-1].cumsum() * sines
            row += lit_flat[0] * cosines + (lit_flat[1] * sine + lit_flat[2] * cosine) * sines
            row += -changed if above else changed
    return caught.T[back]
