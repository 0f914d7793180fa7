"""A panel in the middle of a field of long rows, on level ground."""

from dataclasses import dataclass

import numpy as np

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors.base import Collector, Received, bearing, check_collector, facing
from solarlab.collectors.fixed import Fixed
from solarlab.collectors.trackers import Tracker, turned
from solarlab.site import Site
from solarlab.sky.horizon import BAND
from solarlab.trig import arccosd, cosd
from solarlab.weather import Weather


@dataclass(frozen=True)
class Rows(Collector):
    """Rows of a `Fixed` panel, or of a `Tracker` with a level axis, `spacing` m apart.

    A row is `height` m up its slope. With `backtrack`, a tracker turns back from a low sun just
    enough to stay out of its neighbour's shadow.

    Light is per m² of panel. Multiply by `ground_cover` for each m² of land. Shade is taken to cost
    only its share of the area, which flatters cells in series.

    >>> Rows(Fixed(30), spacing=2.5).ground_cover
    0.4
    """

    collector: Fixed | Tracker
    spacing: float
    height: float = 1
    backtrack: bool = True

    def __post_init__(self) -> None:
        check_collector(self.collector)
        for name in ("spacing", "height"):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), "size"))
        _checks.instance("backtrack", self.backtrack, bool, "True")
        if not isinstance(self.collector, Fixed | Tracker):
            raise ValueError(
                f"Rows of {type(self.collector).__name__} are not modelled: only of Fixed, or of a "
                "Tracker with a level axis. For seasons, put Rows inside Seasonal."
            )
        if isinstance(self.collector, Tracker) and self.collector.axis_tilt:
            raise ValueError(
                "Rows of a Tracker with a tilted axis are not modelled. Give axis_tilt=0."
            )
        least = self.height * (
            cosd(self.collector.tilt) if isinstance(self.collector, Fixed) else 1
        )
        if self.spacing < least - 1e-9:
            raise ValueError(
                f"spacing is {self.spacing:g} m, but rows {self.height:g} m high overlap "
                f"unless it is at least {least:.3g} m. It is measured from one row to "
                "the same point of the next."
            )

    @property
    def ground_cover(self) -> float:
        """Square metres of panel for each square metre of land."""
        return self.height / self.spacing

    def _turns(self, weather: Weather) -> tuple[float, Array]:
        """The bearing along the rows, and the angle about it, positive to that bearing's right."""
        from pvlib.tracking import singleaxis

        if isinstance(self.collector, Fixed):
            along = bearing(self.collector.azimuth, weather.site) - 90
            return along % 360, np.full(len(weather._rows), float(self.collector.tilt))
        position = weather.sun
        angles = 90 - position["altitude"].to_numpy(), position["azimuth"].to_numpy()
        turns = singleaxis(*angles, 0, 180, self.collector.limit, self.backtrack, self.ground_cover)
        return 180, np.nan_to_num(turns["tracker_theta"])

    def _receive(self, weather: Weather) -> Received:
        from pvlib import shading
        from pvlib.bifacial.utils import vf_row_sky_2d_integ

        light, position, cover = weather._light, weather.sun, self.ground_cover
        along, turns = self._turns(weather)
        fixed = isinstance(self.collector, Fixed)
        alone = (
            self.collector._receive(weather)
            if fixed
            else facing(light, turned(weather.site, 0, turns))
        )
        zenith, azimuth = (
            90 - np.maximum(position["altitude"].to_numpy(), 0.01),
            position["azimuth"].to_numpy(),
        )
        cosine = (alone.normal * light.to_sun).sum(axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):
            shaded = shading.shaded_fraction1d(
                zenith, azimuth, along, turns, collector_width=self.height, pitch=self.spacing
            )
            tilt = arccosd(np.clip(alone.normal[:, 2], -1, 1))
            above_band = 1 - np.minimum(
                np.nan_to_num(shading.masking_angle_passias(tilt, cover)) / BAND, 1
            )
        lit = np.maximum(cosine, 0) * (1 - np.nan_to_num(shaded))

        # The back of a row sees the sky as its front sees the ground.
        # Flat rows that touch leave no gap, and the formula is then 0/0.
        apart = 0.9999 if abs(cover - 1) < 1e-4 else cover
        front, back = (vf_row_sky_2d_integ(each, apart) for each in (tilt, 180 - tilt))
        (dome, open_dome), (band, open_band), (reflected, _) = light.spread(alone.normal)
        # A skyline and the row in front hide much the same low sky, so the larger loss counts.
        seen = np.minimum(front, open_dome)
        share = seen / np.maximum(open_dome, 1e-9) if light.sky.model == "hdkr" else above_band
        # The ground gets the light that the rows do not catch.
        glow = light.sky.circumsolar
        beam, spread = (light.dni + glow) * cosd(zenith), np.maximum(dome, 0)
        caught = beam * np.minimum(cover * abs(cosine) / cosd(zenith), 1) + spread * cover * (
            front + back
        )
        on_ground = np.clip(1 - caught / np.maximum(beam + spread, 1e-9), 0, 1)
        return alone._replace(
            beam=light.dni * lit,
            sky=np.maximum(dome * seen + band * open_band * share, 0) + glow * lit,
            ground=reflected * on_ground * back,
        )

    def _setting(self, site: Site) -> str:
        backing = ", backtracking" * (self.backtrack and isinstance(self.collector, Tracker))
        rows = f"{self.height:g} m rows, {self.spacing:g} m apart{backing}"
        return f"{self.collector._setting(site)}; {rows}"
