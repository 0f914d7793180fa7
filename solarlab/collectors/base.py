"""What every collector is: something that says, for each sample, what light it gets."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from solarlab import _checks, sun
from solarlab._types import Array
from solarlab.site import Site, equator_azimuth
from solarlab.weather.core import Light, Weather

COMPONENTS = ("beam", "sky", "ground", "mirror")


class Received(NamedTuple):
    """For each sample, the plane's normal (east, north, up) and its light in W/m²."""

    normal: Array
    beam: Array
    sky: Array
    ground: Array
    mirror: Array

    @property
    def total(self) -> Array:
        return self.beam + self.sky + self.ground + self.mirror


class Collector(ABC):
    @abstractmethod
    def _receive(self, weather: Weather) -> Received:
        """All of the collector's physics. Sums, tables and plots build on this alone."""

    @abstractmethod
    def _setting(self, site: Site) -> str:
        """How it is set up at this site, in a few words for a table."""


def facing(light: Light, normal: Array) -> Received:
    """The light on a plane with nothing in its way. Its normal may differ for each sample."""
    dome, band, ground = (strength * view for strength, view in light.spread(normal))
    normal = np.broadcast_to(normal, light.to_sun.shape)
    cosine = np.maximum(np.einsum("ij,ij->i", light.to_sun, normal), 0)
    return Received(
        normal,
        beam=light.dni * cosine,
        sky=np.maximum(dome + band, 0) + light.sky.circumsolar * cosine,
        ground=ground,
        mirror=np.zeros_like(cosine),
    )


def on_open_plane(weather: Weather, tilt: float, azimuth: float | str) -> Received:
    return facing(weather._light, sun.arrow(90 - tilt, bearing(azimuth, weather.site)))


def check_collector(collector: object, name: str = "collector") -> None:
    _checks.instance(name, collector, Collector, "Fixed(tilt=30, azimuth=180)")


def check_azimuth(azimuth: object) -> float | str:
    if not isinstance(azimuth, str):
        return _checks.number("azimuth", azimuth)
    if azimuth.strip().lower() != "equator":
        raise ValueError(
            f'azimuth is {azimuth!r}, but must be "equator" or a compass bearing as a number: '
            "north 0, east 90, south 180, west 270."
        )
    return "equator"


def bearing(azimuth: float | str, site: Site) -> float:
    """A checked azimuth as a number."""
    return equator_azimuth(site) if isinstance(azimuth, str) else azimuth
