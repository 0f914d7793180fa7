"""A collector with a flat mirror at its foot."""

from dataclasses import dataclass

import numpy as np

from solarlab import _checks
from solarlab._types import Degrees
from solarlab.collectors.base import Collector, bearing, check_azimuth
from solarlab.collectors.face import Face
from solarlab.collectors.mirror import Marks, Optics, in_frame
from solarlab.site import Site
from solarlab.weather import Weather


@dataclass(frozen=True)
class Reflector(Collector):
    """A collector with a flat mirror hinged at its foot.

    Light is per m² of collector, and all that comes by way of the mirror is the component
    `mirror`. The collector is black, the mirror's back is black, and the ground is evenly lit.

    Parameters
    ----------
    tilt
        The collector's, in degrees. It may go to 120, leaning over the mirror.
    mirror_tilt
        Degrees by which the mirror's far edge is raised. If negative, the hinge must be off the
        ground.
    azimuth
        The compass bearing that the collector faces, in degrees, or "equator".
    height, mirror_length, width
        Metres: up the collector's slope, out along the mirror, and along the hinge of both.
    reflectance
        The fraction of the light that the mirror reflects.

    Examples
    --------
    >>> from solarlab import irradiance, load_weather
    >>> light = irradiance(load_weather("Greensboro"), Reflector(tilt=90, mirror_tilt=0)).sum()
    >>> print(f"{light['mirror'] / light['total']:.0%}")
    40%
    """

    tilt: float
    mirror_tilt: float
    azimuth: float | str = "equator"
    height: float = 1
    mirror_length: float = 2
    width: float = 3
    reflectance: float = 0.95

    def __post_init__(self) -> None:
        kinds = {"tilt": "leaning_tilt", "height": "size", "width": "size"}
        for name in ("tilt", "mirror_tilt", "height", "mirror_length", "width", "reflectance"):
            object.__setattr__(
                self, name, _checks.number(name, getattr(self, name), kinds.get(name))
            )
        object.__setattr__(self, "azimuth", check_azimuth(self.azimuth))
        if self.tilt + self.mirror_tilt >= 180:
            raise ValueError(
                f"With tilt {self.tilt:g}° and mirror_tilt {self.mirror_tilt:g}°, the mirror would "
                "close on the collector or pass through it. The two must add up to less than 180°."
            )

    @property
    def upper_bound(self) -> bool:
        return self.mirror_length > 0

    def orientation(self, weather: Weather) -> tuple[Degrees, Degrees]:
        return self.tilt, bearing(self.azimuth, weather.site)

    def faces(self, weather: Weather) -> list[Face]:
        light, circumsolar = weather.light, weather.light.sky.circumsolar
        (alone,) = super().faces(weather)
        shaded, mirrored = marks_on(self, weather).shares()
        factors = optics_of(self).view_factors(light, bearing(self.azimuth, weather.site))
        isotropic, horizon, ground = map(
            np.outer, factors, (light.sky.isotropic, light.sky.horizon, light.reflected)
        )
        hidden, added = isotropic + horizon
        added = np.maximum(added, 0) + ground[1] + (light.dni + circumsolar) * mirrored
        beam = np.maximum(alone.beam - light.dni * shaded, 0)
        sky = np.maximum(alone.sky - circumsolar * shaded - hidden, 0)
        from_ground = np.maximum(alone.ground - ground[0], 0)
        return [Face(alone.normal, beam, sky, from_ground, self.reflectance * added)]

    def describe(self, site: Site) -> str:
        return (
            f"tilt {self.tilt:.4g}°, {self.mirror_length:.4g} m mirror at {self.mirror_tilt:.4g}°, "
            f"azimuth {bearing(self.azimuth, site):.4g}°"
        )


def optics_of(reflector: Reflector) -> Optics:
    sizes = reflector.mirror_length / reflector.height, reflector.width / reflector.height
    return Optics(reflector.tilt, reflector.mirror_tilt, *sizes)


def marks_on(reflector: Reflector, weather: Weather) -> Marks:
    """What each sample's sun does to the collector."""
    azimuth = bearing(reflector.azimuth, weather.site)
    return optics_of(reflector).marks(*in_frame(weather.light.to_sun, azimuth))
