"""The sky as a dome over a disc of ground, seen from above and from the east."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from solarlab import sun
from solarlab._types import Array
from solarlab.plots import pen
from solarlab.plots.style import BEAM_TEXT, GREY, GROUND, INK, PALE_GROUND, PALE_SKY, PANEL, RED
from solarlab.trig import cosd, sind

# From here the daily paths are open curves at mid-latitudes in both hemispheres.
_EYE = sun.arrow(25, 100)
_RIGHT = sun.arrow(0, 100 - 90)
_UP = np.cross(_EYE, _RIGHT)
_ROUND = np.linspace(0, 360, 121)


def flat(points: Any) -> Array:
    """Where (east, north, up) points land on the page."""
    return np.stack([np.dot(points, _RIGHT), np.dot(points, _UP)], axis=-1)


def backdrop(ax: Axes) -> None:
    pen.sheet(ax, (-1.22, 1.22), (-0.74, 1.2))
    pen.shape(ax, pen.polar(np.linspace(0, 180, 61)), PALE_SKY)
    pen.shape(ax, flat(sun.arrow(0, _ROUND)), PALE_GROUND, edgecolor=GROUND)
    for bearing, name in zip((0, 90, 180, 270), "NESW", strict=True):
        point = flat(sun.arrow(0, bearing))
        pen.stroke(ax, [(0, 0), point], "#9DBFAE", width=1)
        pen.write(ax, point + 0.12 * point / np.hypot(*point), name, weight="bold", size=11)


def path(ax: Axes, altitude: Array, azimuth: Array, colour: str, dashes: str, width: float) -> None:
    """The part of a track across the sky that is above the horizon."""
    points = flat(sun.arrow(altitude, azimuth))
    points[altitude < 0] = np.nan
    pen.stroke(ax, points, colour, dashes, width)


def sun_at(ax: Axes, altitude: float, azimuth: float) -> None:
    """The sun, its ray, and a plumb line to the ground. Nothing at night."""
    if altitude <= 0:
        return
    point = sun.arrow(altitude, azimuth)
    pen.stroke(ax, flat([point, point * (1, 1, 0), (0, 0, 0)]), GREY, ":", 1.2)
    pen.stroke(ax, flat([(0, 0, 0), point]), BEAM_TEXT, width=1.5, zorder=5)
    pen.sun_disc(ax, flat(point))


def arc(ax: Axes, start: Array, end: Array, radius: float, colour: str = INK) -> Array:
    """The angle between two directions. Gives the middle of the arc, for a label."""
    blend = start + np.linspace(0, 1, 31)[:, None] * (end - start)
    points = flat(radius * blend / np.maximum(np.linalg.norm(blend, axis=1, keepdims=True), 1e-9))
    pen.stroke(ax, points, colour, width=1.8, zorder=6)
    return points[15]


def bearing_arc(ax: Axes, azimuth: float, radius: float, colour: str) -> None:
    """An arrow on the ground, from north round to the bearing."""
    points = flat(radius * sun.arrow(0, np.linspace(0, azimuth, 40)))
    pen.stroke(ax, points[:-2], colour, width=1.8)
    pen.arrow(ax, points[-6], points[-1], colour, 1.4)


def panel(ax: Axes, tilt: float, azimuth: float, normal: float = 0.75, size: float = 0.24) -> None:
    """A panel centred on the origin, with its normal. Its back is grey."""
    across, up = 1.35 * size * sun.arrow(0, azimuth + 90), size * sun.arrow(tilt, azimuth + 180)
    _plate(ax, sun.arrow(90 - tilt, azimuth), across, up, normal)


def tracker(ax: Axes, axis_tilt: float, angle: float, size: float = 0.24) -> None:
    """The same for a northern site's panel, turned about its red axis."""
    axis = sun.arrow(axis_tilt, 0)
    facing = cosd(angle) * sun.arrow(90 - axis_tilt, 180) + sind(angle) * sun.arrow(0, 270)
    pen.stroke(ax, flat([-0.75 * axis, 0.75 * axis]), RED, width=2.5, zorder=3.8)
    _plate(ax, facing, 1.35 * size * axis, size * np.cross(facing, axis), 0.75)


def _plate(ax: Axes, facing: Array, across: Array, up: Array, normal: float) -> None:
    front = facing @ _EYE > 0
    corners = [across + up, across - up, -across - up, -across + up]
    pen.shape(ax, flat(corners), PANEL if front else "#B8BEC8", edgecolor=PANEL, zorder=4, lw=1.5)
    if front:
        gap = np.full(3, np.nan)
        third = across / 3
        cells = [across, -across, gap, third + up, third - up, gap, up - third, -up - third]
        pen.stroke(ax, flat(cells), "#8FA9D1", width=0.7, zorder=4.1)
    if normal:
        pen.arrow(ax, (0, 0), flat(normal * facing), "#4A9FF5", 2.4, zorder=5 if front else 3.5)
