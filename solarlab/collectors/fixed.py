"""A plane that never moves."""

from dataclasses import dataclass

from solarlab import _checks
from solarlab._types import Degrees
from solarlab.collectors.base import Collector, bearing, check_azimuth
from solarlab.site import Site
from solarlab.weather import Weather


@dataclass(frozen=True)
class Fixed(Collector):
    """A panel that never moves.

    Parameters
    ----------
    tilt
        Degrees, from 0 (flat) to 90 (a wall).
    azimuth
        The compass bearing that it faces, in degrees, or "equator".

    Examples
    --------
    >>> Fixed(30)
    Fixed(tilt=30, azimuth='equator')
    """

    tilt: float
    azimuth: float | str = "equator"

    def __post_init__(self) -> None:
        object.__setattr__(self, "tilt", _checks.number("tilt", self.tilt))
        object.__setattr__(self, "azimuth", check_azimuth(self.azimuth))

    def orientation(self, weather: Weather) -> tuple[Degrees, Degrees]:
        return self.tilt, bearing(self.azimuth, weather.site)

    def describe(self, site: Site) -> str:
        if self.tilt == 0:
            return "tilt 0°"
        return f"tilt {self.tilt:.4g}°, azimuth {bearing(self.azimuth, site):.4g}°"
