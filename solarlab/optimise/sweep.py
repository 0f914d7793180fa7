"""The light on a plane at every angle about one hinge, summed within groups of samples."""

from typing import Any

import numpy as np

from solarlab._types import Array
from solarlab.trig import arctan2d, cosd, sind
from solarlab.weather.light import Light


def sweep(
    light: Light, hours: Array, groups: Any, count: int, rest: Array, side: Array, angles: Array
) -> Array:
    """kWh/m² with `count` groups down and the angles across.

    At the angle σ the normal is `rest` cos σ + `side` sin σ. `hours` turns W/m² into kWh/m².
    """
    rays = light.to_sun * ((light.dni + light.sky.circumsolar) * hours)[:, None]
    table = caught(rays @ rest, rays @ side, groups, count, angles)
    normals = np.outer(cosd(angles), rest) + np.outer(sind(angles), side)
    for strength, view in light.diffuse_sources(normals):
        table += np.outer(np.bincount(groups, strength * hours, count), view)
    return table


def caught(along: Array, across: Array, groups: Any, count: int, angles: Array) -> Array:
    """Each group's sum of max(along cos σ + across sin σ, 0), for σ from −180° to 180°.

    A ray lights the plane within 90° of its own angle. File it where it comes on and where it
    goes off, and running sums give all angles at once, in a time that hardly grows with them.
    """
    order = np.argsort(angles)
    shining = np.flatnonzero((along != 0) | (across != 0))
    along, across, bins = along[shining], across[shining], len(angles) + 1
    own = arctan2d(across, along)
    on, off = (angles[order].searchsorted((own + edge) % 360 - 180) for edge in (90, 270))
    # Where the lit half of the circle spans ±180°, the ray is on from the first angle.
    wraps = (own + 90) % 360 > (own + 270) % 360
    row = groups[shining] * bins
    table = np.zeros((count, len(angles)))
    for part, factor in ((along, cosd(angles[order])), (across, sind(angles[order]))):
        changes = np.bincount(row + on, part, count * bins)
        changes = changes - np.bincount(row + off, part, count * bins)
        changes = changes + np.bincount(row[wraps], part[wraps], count * bins)
        table[:, order] += changes.reshape(count, bins)[:, :-1].cumsum(axis=1) * factor
    return np.maximum(table, 0)
