"""A collector with a flat mirror at its foot."""

from dataclasses import dataclass

import numpy as np

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors.base import Collector, Received, bearing, check_azimuth, on_open_plane
from solarlab.collectors.mirror import Marks, Optics, in_frame
from solarlab.site import Site
from solarlab.weather import Weather


@dataclass(frozen=True)
class Reflector(Collector):
    """A collector `height` m up its slope, with a mirror `mirror_length` m long hinged at its foot.

    Both are `width` m wide. `tilt` may go to 120°, leaning over the mirror. A positive
    `mirror_tilt` raises the mirror's far edge; a negative one needs the hinge to be off the ground.

    Light is per m² of collector, and all that comes by way of the mirror is the component
    `mirror`. The collector is black, the mirror's back is black, and the ground is evenly lit.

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
    def _optics(self) -> Optics:
        sizes = self.mirror_length / self.height, self.width / self.height
        return Optics(self.tilt, self.mirror_tilt, *sizes)

    def _marks(self, weather: Weather) -> Marks:
        return self._optics.marks(
            *in_frame(weather._light.to_sun, bearing(self.azimuth, weather.site))
        )

    def _receive(self, weather: Weather) -> Received:
        light, glow = weather._light, weather._light.sky.circumsolar
        alone = on_open_plane(weather, self.tilt, self.azimuth)
        shaded, mirrored = self._marks(weather).shares()
        factors = self._optics.spread(light, bearing(self.azimuth, weather.site))
        dome, band, ground = map(
            np.outer, factors, (light.sky.dome, light.sky.band, light.reflected)
        )
        hidden, added = dome + band
        added = np.maximum(added, 0) + ground[1] + (light.dni + glow) * mirrored
        return Received(
            alone.normal,
            beam=np.maximum(alone.beam - light.dni * shaded, 0),
            sky=np.maximum(alone.sky - glow * shaded - hidden, 0),
            ground=np.maximum(alone.ground - ground[0], 0),
            mirror=self.reflectance * added,
        )

    def _on_cells(self, weather: Weather, rows: int, columns: int) -> Array:
        """W/m² on each cell, by row from the foot, by column toward the sun, and by sample.

        The beam and the glow round the sun are followed exactly. Other light is taken as even.
        """
        marks, light = self._marks(weather), weather._light
        up, across = ((np.arange(4 * count) + 0.5) / (4 * count) for count in (rows, columns))
        points = marks.shares(lambda wedge: wedge.holds(up[:, None, None], across[:, None]))
        lost, added = points
        cells = (self.reflectance * added - lost).reshape(rows, 4, columns, 4, -1).mean(axis=(1, 3))
        uneven = (light.dni + light.sky.circumsolar) * (cells - cells.mean(axis=(0, 1)))
        return self._receive(weather).total + uneven

    def _setting(self, site: Site) -> str:
        return (
            f"tilt {self.tilt:.4g}°, {self.mirror_length:.4g} m mirror at {self.mirror_tilt:.4g}°, "
            f"azimuth {bearing(self.azimuth, site):.4g}°"
        )
