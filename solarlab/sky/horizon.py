"""The skyline of hills, trees and houses, and the share of the sky that it hides.

A sample's beam and circumsolar light are hidden wholly or not at all, by where its sun is. Of the
isotropic sky, a plane loses what it would have seen below the skyline h(γ):

    ΔF = (1/π) ∫∫ max(cos θ, 0) cos α dα dγ,    for α from 0 to h(γ)

That is worked out once for each skyline, on a grid of tilts and azimuths, and interpolated. The
horizon band is treated likewise. Hidden sky gives no light of its own.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from solarlab import _checks, sun
from solarlab._types import Array, Degrees, Values
from solarlab.trig import arccosd, arctan2d, cosd, sind

# Perez's bright band is this high, so a skyline as high as that hides all of it.
BAND = 6.5
_TILTS, _AZIMUTHS = np.arange(0, 181, 2.0), np.arange(0, 361, 3.0)
_ROUND = np.arange(0.5, 360)


@dataclass(frozen=True)
class Horizon:
    """Points of (azimuth, altitude), joined by straight lines all the way round."""

    points: tuple[tuple[float, float], ...]

    @classmethod
    def of(cls, given: Any) -> "Horizon | None":
        """From {azimuth: altitude}, or one altitude for all round. None if it hides nothing."""
        pairs = (
            given.items() if isinstance(given, Mapping) or hasattr(given, "iloc") else [(0, given)]
        )
        if isinstance(given, str | list | tuple):
            raise ValueError(
                f"horizon is {_checks.brief(given)}, but must be like "
                f"{{90: 5, 180: 20, 270: 5}}: a compass bearing, and the skyline's altitude there. "
                "For a file, use load_horizon."
            )
        points: dict[float, float] = {}
        for azimuth, altitude in pairs:
            at = _checks.number("A horizon's azimuth", azimuth, "azimuth") % 360
            points[at] = max(
                _checks.number("A horizon's altitude", altitude, "skyline"), points.get(at, -90)
            )
        return cls(tuple(sorted(points.items()))) if max(points.values(), default=0) > 0 else None

    def at(self, azimuth: Degrees) -> Degrees:
        """The skyline's altitude. The sky begins at 0°, however far the land falls away."""
        azimuths, altitudes = zip(*self.points, strict=True)
        return np.maximum(np.interp(azimuth, azimuths, altitudes, period=360), 0)

    def hides(self, altitude: Degrees, azimuth: Degrees) -> Values:
        skyline = self.at(azimuth)
        return (altitude < skyline) & (skyline > 0)

    def hidden(self, normal: Array) -> tuple[Values, Values]:
        """What it takes from a plane's view of the dome, and from its view of the band."""
        row = arccosd(np.clip(normal[..., 2], -1, 1)) / _TILTS[1]
        column = arctan2d(normal[..., 0], normal[..., 1]) % 360 / _AZIMUTHS[1]
        i = np.minimum(row.astype(int), len(_TILTS) - 2)
        j = np.minimum(column.astype(int), len(_AZIMUTHS) - 2)
        first, down, across = int(i.min(initial=len(_TILTS) - 2)), row - i, column - j
        table, i = _hidden_table(self, first, int(i.max(initial=first)) + 1), i - first
        upper, lower = (
            table[:, k, j] * (1 - across) + table[:, k, j + 1] * across for k in (i, i + 1)
        )
        dome, band = upper * (1 - down) + lower * down
        return dome, band

    def hidden_directions(self) -> list[tuple[Array, Array]]:
        """The hidden dome and band, each as directions and their shares of an even source."""
        azimuths = np.arange(1.5, 360, 3)
        skyline = self.at(azimuths)
        altitudes = skyline * (np.arange(5)[:, None] + 0.5) / 5
        dome = cosd(altitudes) * np.radians(skyline / 5) * np.radians(3) / np.pi
        band = np.minimum(skyline / BAND, 1) * np.radians(3) / 2
        return [
            (sun.arrow(altitudes, azimuths)[dome > 0], dome[dome > 0]),
            (sun.arrow(0, azimuths), band),
        ]


@lru_cache(32)
def _hidden_table(horizon: Horizon, first: int, last: int) -> Array:
    """For a grid of planes, from one of `_TILTS` to another.

    A direction at the altitude a counts with cos θ = up sin a + towards cos a, where that is
    positive, and its strip of sky is cos a wide. Up each degree of the compass, the integral is
    exact.
    """
    skyline, tilts = horizon.at(_ROUND), _TILTS[first : last + 1]
    up, towards = cosd(tilts)[:, None], np.outer(sind(tilts), cosd(_ROUND))
    edge = np.arctan2(abs(towards), abs(up))

    def integral(a: Array, up: Array, towards: Array) -> Array:
        return up * np.sin(a) ** 2 / 2 + towards * (a / 2 + np.sin(2 * a) / 4)

    # Tabulated against the skyline's height, which leaves a look-up for each bearing.
    heights = np.unique(
        np.r_[0, np.percentile(skyline, np.linspace(0, 100, 12)), np.linspace(0, skyline.max(), 12)]
    )
    a = np.radians(heights)[:, None, None]
    low = np.where(towards < 0, np.minimum(edge, a), 0)
    high = np.where(up < 0, np.where(towards > 0, np.minimum(edge, a), low), a)
    upto = np.maximum(integral(high, up, towards) - integral(low, up, towards), 0)
    place = np.interp(skyline, heights, np.arange(len(heights)))
    weights = np.maximum(1 - abs(place - np.arange(len(heights))[:, None]), 0)
    dome = _all_round(upto, weights[:, None]).sum(axis=0) / np.pi
    band = _all_round(np.maximum(towards, 0), np.minimum(skyline / BAND, 1)) / 2
    return np.array([dome, band])


def _all_round(by_turn: Array, by_bearing: Array) -> Array:
    """For a plane at each of `_AZIMUTHS`, the integral of the two's product round the compass."""
    correlation = np.fft.irfft(np.fft.rfft(by_turn).conj() * np.fft.rfft(by_bearing))
    return correlation[..., _AZIMUTHS.astype(int) % 360] * np.radians(1)
