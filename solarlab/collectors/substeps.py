"""Samples cut into short pieces of solar time, so that a move can fall inside an hour."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarlab._types import Array
from solarlab.trig import cosd, sind
from solarlab.weather.core import Light, Weather
from solarlab.weather.record import HOUR

PER_HOUR = 10


class Substeps(NamedTuple):
    """Each piece's sample, its share of that sample, its middle in solar hours, and its light."""

    sample: NDArray[np.intp]
    share: Array
    time: Array
    light: Light

    def gather(self, irradiance: Array, samples: int) -> Array:
        """The mean over each sample."""
        return np.bincount(self.sample, irradiance * self.share, samples).astype(float)


def substeps(weather: Weather, cuts: Sequence[float] = ()) -> Substeps:
    """Cut every sample that has light at each tenth of a solar hour, and at `cuts`.

    A piece keeps its sample's strengths of light. Only the sun is moved, along its daily circle.
    """
    day = np.union1d(np.arange(24 * PER_HOUR) / PER_HOUR, cuts)
    edges, hours = np.concatenate([day - 24, day, day + 24]), weather.step / HOUR
    lit = np.flatnonzero(weather._light.shining)
    middle = weather._solar_time[lit]
    first, after = (
        edges.searchsorted(middle - hours / 2, "right") - 1,
        edges.searchsorted(middle + hours / 2),
    )
    count = after - first
    edge = np.arange(count.sum()) + np.repeat(after - count.cumsum(), count)
    middle, sample = middle.repeat(count), lit.repeat(count)
    start, end = (
        np.maximum(edges[edge], middle - hours / 2),
        np.minimum(edges[edge + 1], middle + hours / 2),
    )

    light, turn = weather._light.take(sample), 15 * ((start + end) / 2 - middle)[:, None]
    pole = np.array([0, cosd(weather.site.latitude), sind(weather.site.latitude)])
    steady = np.outer(light.to_sun @ pole, pole)
    moved = (
        steady + (light.to_sun - steady) * cosd(turn) + np.cross(light.to_sun, pole) * sind(turn)
    )
    return Substeps(
        sample, (end - start) / hours, (start + end) / 2 % 24, light._replace(to_sun=moved)
    )
