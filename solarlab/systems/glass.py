"""The light that gets through a collector's glass, which reflects more of a slanting ray."""

from functools import cache

import numpy as np

from solarlab._types import Array
from solarlab.collectors.base import Received
from solarlab.trig import arccosd
from solarlab.weather import Weather

_ANGLES, _TILTS = np.linspace(0, 90, 361), np.linspace(0, 180, 19)
# The index of the anti-reflective coat on PVWatts' standard module.
_COAT = 1.3


def through_glass(weather: Weather, received: Received) -> Array:
    """W/m², as a share of what square-on light would pass. The mirror's light counts as sky."""
    beam, sky, ground = _transmitted()
    incidence = arccosd(np.clip((received.normal * weather._light.to_sun).sum(axis=1), -1, 1))
    tilt = arccosd(np.clip(received.normal[:, 2], -1, 1))
    # The glow round the sun is part of the sky's light, but it comes at the beam's angle.
    dni, glow = weather._light.dni, weather._light.sky.circumsolar
    aimed = np.minimum(
        glow * np.where(dni > 0, received.beam / np.maximum(dni, 1e-9), 0), received.sky
    )
    return (
        (received.beam + aimed) * np.interp(incidence, _ANGLES, beam)
        + (received.sky - aimed + received.mirror) * np.interp(tilt, _TILTS, sky)
        + received.ground * np.interp(tilt, _TILTS, ground)
    )


@cache
def _transmitted() -> tuple[Array, Array, Array]:
    from pvlib import iam

    def glass(incidence: Array) -> Array:
        return iam.physical(incidence, n_ar=_COAT)

    sky, ground = (
        iam.marion_integrate(glass, _TILTS, region, num=60) for region in ("sky", "ground")
    )
    return glass(_ANGLES), sky, ground
