"""A plane that never moves."""

from dataclasses import dataclass

from solarlab import _checks
from solarlab.collectors.base import Collector, Received, bearing, check_azimuth, on_open_plane
from solarlab.site import Site
from solarlab.weather import Weather


@dataclass(frozen=True)
class Fixed(Collector):
    """A panel tilted from 0° (flat) to 90° (a wall), facing a compass bearing or the "equator".

    >>> Fixed(30)
    Fixed(tilt=30, azimuth='equator')
    """

    tilt: float
    azimuth: float | str = "equator"

    def __post_init__(self) -> None:
        object.__setattr__(self, "tilt", _checks.number("tilt", self.tilt))
        object.__setattr__(self, "azimuth", check_azimuth(self.azimuth))

    def _receive(self, weather: Weather) -> Received:
        return on_open_plane(weather, self.tilt, self.azimuth)

    def _setting(self, site: Site) -> str:
        if self.tilt == 0:
            return "tilt 0°"
        return f"tilt {self.tilt:.4g}°, azimuth {bearing(self.azimuth, site):.4g}°"
