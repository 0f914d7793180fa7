"""The Weather value: a record, the rows of it in use, and the assumptions."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarlab import _checks, periods
from solarlab._types import Array, Values
from solarlab.site import Site, check_site
from solarlab.sky.horizon import Horizon
from solarlab.sky.tilted import MODELS, SkyParts
from solarlab.trig import arccosd
from solarlab.weather import frames, means
from solarlab.weather.record import HOUR, Record, counted, dates_of
from solarlab.weather.resample import resample
from solarlab.weather.stamps import SHIFT_TO_MIDDLE


class Light(NamedTuple):
    """All that a collector needs to know about each sample. Irradiances are in W/m²."""

    to_sun: Array  # unit vectors: east, north, up
    dni: Array
    sky: SkyParts
    reflected: Array  # what leaves the ground: albedo × GHI
    horizon: Horizon | None = None

    @property
    def shining(self) -> NDArray[np.bool_]:
        return self.dni + self.sky.dome + self.sky.circumsolar + self.reflected > 0

    def take(self, rows: Any) -> "Light":
        return Light(
            self.to_sun[rows],
            self.dni[rows],
            self.sky.take(rows),
            self.reflected[rows],
            self.horizon,
        )

    def spread(self, normal: Array) -> list[tuple[Array, Values]]:
        """For the dome, the horizon band and the ground: the strength, and the plane's factor."""
        dome, band = self.sky.views(arccosd(np.clip(normal[..., 2], -1, 1)))
        ground = 1 - dome
        if self.horizon:
            hidden_dome, hidden_band = self.horizon.hidden(normal)
            if self.sky.model == "hdkr":
                hidden_band = hidden_dome * band / np.maximum(dome, 1e-9)
            dome, band = np.maximum(dome - hidden_dome, 0), np.maximum(band - hidden_band, 0)
        return [(self.sky.dome, dome), (self.sky.band, band), (self.reflected, ground)]

    def behind(self, horizon: Horizon, hidden: NDArray[np.bool_]) -> "Light":
        """With the sun `hidden` in some samples. The ground loses as much as a level plane does."""
        sky = replace(self.sky, circumsolar=self.sky.circumsolar * ~hidden)
        shaded = Light(self.to_sun, self.dni * ~hidden, sky, self.reflected, horizon)
        after, before = (
            (each.dni + each.sky.circumsolar) * np.maximum(self.to_sun[:, 2], 0)
            + self.sky.dome * each.spread(np.array([0, 0, 1]))[0][1]
            for each in (shaded, self)
        )
        return shaded._replace(reflected=self.reflected * after / np.maximum(before, 1e-9))


@dataclass(frozen=True, eq=False, repr=False)
class Weather:
    """A site's light over time, with the sky model and albedo to use.

    Get one from `load_weather`, `clear_sky` or a `from_…` method. It never changes: each method
    returns a new one. `notes` lists all that was assumed, filled or repaired.
    """

    _record: Record
    _rows: NDArray[np.intp]
    notes: tuple[str, ...] = ()
    sky: str = "perez"
    albedo: float | tuple[float, ...] = 0.2
    _horizon: Horizon | None = None
    _yearly: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self._record, Record):
            raise ValueError(
                'Make a Weather with load_weather("Warsaw"), clear_sky(site), Weather.from_frame, '
                "Weather.from_daily or Weather.from_monthly."
            )

    @classmethod
    def _of(cls, record: Record, notes: Sequence[str]) -> "Weather":
        stand_ins = {"temp_air": "20 °C", "wind_speed": "a wind of 1 m/s"}
        lacking = {name: value for name, value in stand_ins.items() if name not in record.data}
        if lacking:
            what = "temperatures" if "temp_air" in lacking else "wind"
            notes = [
                *notes,
                f"With no {what}, electricity and heat assume {' and '.join(lacking.values())}.",
            ]
        return cls(record, np.arange(len(record.data)), tuple(notes))

    @classmethod
    def from_frame(
        cls,
        site: Site,
        frame: pd.DataFrame,
        stamps: str | None = None,
        *,
        step_minutes: float | None = None,
    ) -> "Weather":
        """Weather from a table indexed by time, with pvlib's column names.

        `ghi` in W/m² is enough; `dni`, `dhi`, `temp_air` and `wind_speed` are used if present.
        `stamps` must say whether each time is the "start", "middle" or "end" of its row's
        interval. Times without a zone are on the site's clock. A row's length is the commonest
        distance between rows, unless `step_minutes` gives it.
        """
        check_site(site)
        if stamps is None:
            raise ValueError(
                'Say what the times mean, with stamps="start", "middle" or "end" of each row\'s '
                'interval. Use "middle" for instant readings. A wrong guess misplaces the sun.'
            )
        stamps = _checks.choice("stamps", stamps, SHIFT_TO_MIDDLE)
        step = None
        if step_minutes is not None:
            step = pd.Timedelta(minutes=_checks.number("step_minutes", step_minutes, "length"))
        return cls._of(*frames.from_frame(site, frame, stamps, step))

    @classmethod
    def from_daily(cls, site: Site, series: pd.Series, *, step_minutes: int = 30) -> "Weather":
        """Modelled hours from sums on level ground, in kWh/m² a day, indexed by date."""
        check_site(site)
        minutes = _checks.step_minutes("step_minutes", step_minutes)
        return cls._of(*means.from_daily(site, series, minutes))

    @classmethod
    def from_monthly(cls, site: Site, twelve: Any, *, step_minutes: int = 30) -> "Weather":
        """A modelled year from twelve means on level ground, in kWh/m² a day, January first."""
        check_site(site)
        minutes = _checks.step_minutes("step_minutes", step_minutes)
        return cls._of(*means.from_monthly(site, twelve, minutes))

    @property
    def site(self) -> Site:
        return self._record.site

    @property
    def data(self) -> pd.DataFrame:
        """A copy of `ghi`, `dni` and `dhi` in W/m², and `temp_air` and `wind_speed` if known.

        It is indexed, on the site's clock, by the moment for which the sun is placed.
        """
        return self._record.data.take(self._rows)

    @property
    def sun(self) -> pd.DataFrame:
        """The sun's `altitude` and `azimuth`, and the `solar_time`, for each row of `data`."""
        return self._record.position.take(self._rows)

    @property
    def step(self) -> pd.Timedelta:
        """The length of one sample."""
        return self._record.step

    @property
    def years(self) -> float:
        """The years that the source spans. Picking out months or hours leaves it alone."""
        return self._record.years

    @property
    def horizon(self) -> dict[float, float]:
        """{compass bearing: altitude}, which is empty for an open site."""
        return dict(self._horizon.points) if self._horizon else {}

    def during(self, period: str) -> "Weather":
        """Only these dates, in every year held: "Jun", "Apr-Oct", "21 Jun" or "5 Nov-4 Feb"."""
        return self._only(periods.covered(period)[self._slots], period.strip())

    def between_hours(self, start: float, end: float) -> "Weather":
        """Only the samples whose middle is between two solar times. They may span midnight.

        Samples are kept or dropped whole. For sharper edges, use `resampled` first.
        """
        start = _checks.number("start", start, "solar_time")
        end = _checks.number("end", end, "solar_time")
        after, before = self._solar_time >= start, self._solar_time < end
        keep = after & before if start <= end else after | before
        return self._only(keep, f"solar hours {start:g} to {end:g}")

    def assuming(
        self,
        *,
        sky: str | None = None,
        albedo: float | Sequence[float] | None = None,
        horizon: Any = None,
    ) -> "Weather":
        """The same light under another sky model, over other ground, or behind a skyline.

        `sky` is "perez", "haydavies", "hdkr" or "isotropic". `albedo` is the share of light
        that the ground reflects: one number, or twelve from January to December.

        `horizon` is {compass bearing: altitude}, with straight lines between and round through
        north; or one altitude for all round; or 0 for none. It hides the beam of each sample whose
        sun is below it, and its share of the sky. The hills themselves give no light.
        """
        weather = self
        if horizon is not None:
            weather = replace(weather, _horizon=Horizon.of(horizon))
        if sky is not None:
            weather = replace(weather, sky=_checks.choice("sky", sky, MODELS))
        if albedo is not None:
            given = _checks.values("albedo", albedo)
            if given.shape not in ((), (12,)):
                raise ValueError(
                    f"albedo has {counted(given.size, 'value')}, but must be one number, or a "
                    "list of 12 from January to December."
                )
            weather = replace(weather, albedo=tuple(given.tolist()) if given.ndim else float(given))
        return weather

    def beam_only(self) -> "Weather":
        """The direct beam alone, with no light from the sky or the ground."""
        data = self.data
        level_beam = data["dni"] * np.maximum(self._record.to_sun[self._rows, 2], 0)
        beam = self._with_data(data.assign(ghi=level_beam, dhi=0.0))
        return beam.assuming(albedo=0)._noting("Beam only: no sky or ground light.")

    def resampled(self, minutes: int) -> "Weather":
        """Finer or coarser steps, with the same sum of GHI. The step must divide an hour."""
        step = pd.Timedelta(minutes=_checks.step_minutes("minutes", minutes))
        if step == self.step:
            return self
        record = resample(self._with_data(self.data)._record, step)
        weather = replace(self, _record=record, _rows=np.arange(len(record.data)))
        return weather._noting(f"Resampled from {_minutes(self.step)} to {_minutes(step)} steps.")

    def __repr__(self) -> str:
        albedo = self.albedo if isinstance(self.albedo, tuple) else (self.albedo,)
        days = round(self.years * 365.25)
        span = f"{self.years:.3g} year{'s' * (self.years > 1)}"
        if self.years < 1:
            span = counted(max(days, 1), "day")
        lines = [
            f"Weather at {self.site}",
            f"  {len(self._rows)} {_minutes(self.step)} samples from {span}; sky {self.sky}; "
            f"albedo {' '.join(f'{value:g}' for value in albedo)}",
        ]
        if self._horizon:
            lines[-1] += f"; horizon up to {max(self.horizon.values()):.3g}°"
        return "\n".join(lines + [bullet(note) for note in self.notes])

    def _only(self, keep: NDArray[np.bool_], what: str) -> "Weather":
        if not keep.any():
            times = self._times
            raise ValueError(
                f"This weather has no samples in {what}. It holds {len(times)}, from "
                f"{times[0]:%Y-%m-%d %H:%M} to {times[-1]:%Y-%m-%d %H:%M}."
            )
        return self._take(keep)._noting(f"Only {what}.")

    def _take(self, keep: NDArray[np.bool_]) -> "Weather":
        return replace(self, _rows=self._rows[keep])

    def _without_night(self) -> "Weather":
        """Half the samples to add up, and the same light. A polar night is kept whole."""
        lit = self._light.shining
        return self._take(lit) if lit.any() else self

    def _with_data(self, data: pd.DataFrame) -> "Weather":
        """The same samples and assumptions, with other light."""
        record = replace(self._record, data=data, position=self.sun)
        return replace(self, _record=record, _rows=np.arange(len(data)))

    def _noting(self, note: str) -> "Weather":
        return self if note in self.notes else replace(self, notes=(*self.notes, note))

    @property
    def _times(self) -> pd.DatetimeIndex:
        return self._record.data.index[self._rows]

    @cached_property
    def _dates(self) -> pd.DatetimeIndex:
        return dates_of(self._times).unique()

    @property
    def _solar_time(self) -> Array:
        return self._record.position["solar_time"].to_numpy()[self._rows]

    @property
    def _slots(self) -> NDArray[np.intp]:
        return self._record.slots[self._rows]

    @cached_property
    def _light(self) -> Light:
        record, rows = self._record, self._rows
        albedo = np.broadcast_to(self.albedo, 12)[record.months[rows] - 1]
        light = Light(
            record.to_sun[rows],
            record.data["dni"].to_numpy()[rows],
            record.sky(self.sky).take(rows),
            albedo * record.data["ghi"].to_numpy()[rows],
        )
        if not self._horizon:
            return light
        angles = (record.position[name].to_numpy()[rows] for name in ("altitude", "azimuth"))
        return light.behind(self._horizon, self._horizon.hides(*angles))

    @cached_property
    def _air(self) -> tuple[Values, Values]:
        """Temperature and wind speed, or their stand-ins."""
        data, usual = self._record.data, {"temp_air": 20.0, "wind_speed": 1.0}
        temperature, wind = (
            data[name].to_numpy()[self._rows] if name in data else value
            for name, value in usual.items()
        )
        return temperature, wind

    def _kilohours(self, per_year: bool = False) -> Array:
        """Each sample's factor from W/m² to kWh/m², or to kWh/m² in a mean year."""
        weights = np.full(len(self._rows), self.step / HOUR / 1000)
        if not (per_year or self._yearly):
            return weights
        if not self._record.is_a_year:
            raise ValueError(
                f"per_year needs a whole year, but this weather holds {self._record.days_held:.0f} "
                "of its 365 days. Leave per_year out to get the sum over those."
            )
        return weights / np.maximum(self._record.repeats, 1)[self._slots]

    def _mean_year(self) -> "Weather":
        """The same, with every sum per year, so that an optimiser counts each season once."""
        return replace(self, _yearly=True)


def check_weather(weather: object) -> None:
    _checks.instance("weather", weather, Weather, 'load_weather("Warsaw")')


def bullet(note: str) -> str:
    return textwrap.fill(note, 92, initial_indent="  - ", subsequent_indent="    ")


def _minutes(step: pd.Timedelta) -> str:
    return f"{step / pd.Timedelta(minutes=1):g}-minute"
