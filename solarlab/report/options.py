"""The ways to mount a panel that a what-if compares."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solarlab._types import Array
from solarlab.collectors import Collector, Fixed, Stepped, Tracker, TwoAxis
from solarlab.optimise import (
    best_fixed,
    best_for_tariff,
    best_reflector,
    best_seasonal,
    best_stepped,
)
from solarlab.systems.dc import Module
from solarlab.systems.inverter import Inverter
from solarlab.weather.core import Weather, is_whole_year


@dataclass(frozen=True)
class Search:
    """One weather's optimisers. Each works on a mean year, if the weather holds one."""

    weather: Weather

    @property
    def per_year(self) -> bool:
        return is_whole_year(self.weather)

    @cached_property
    def fixed(self) -> Fixed:
        return best_fixed(self.weather, per_year=self.per_year)

    @cached_property
    def stepped(self) -> Stepped:
        return best_stepped(self.weather, moves=4, per_year=self.per_year)

    def seasonal(self, periods: str | None = None, positions: int | None = None) -> Collector:
        azimuth = self.fixed.azimuth
        return best_seasonal(self.weather, periods, positions, azimuth, per_year=self.per_year)

    def reflector(self) -> Collector:
        return best_reflector(self.weather, self.fixed.azimuth, per_year=self.per_year)


class Option(NamedTuple):
    """`mount` is the kind of cost that it adds to the panels', and `moves` are by hand, a year."""

    name: str
    make: Callable[[Search], Collector]
    mount: str | None
    moves: int = 0


YOURS, BEST, MONTHLY, TWO_AXES = "your panel", "best fixed", "monthly moves", "two axes"
STEPPED, TILTED_AXIS = "four moves a day", "one tilted axis"
OPTIONS = (
    Option("flat", lambda _: Fixed(0), "frame"),
    Option("tilt = latitude", lambda s: Fixed(round(abs(s.weather.site.latitude))), "frame"),
    Option(BEST, lambda s: s.fixed, "frame"),
    Option("two moves a year", lambda s: s.seasonal(positions=2), "hinge", 2),
    Option(MONTHLY, lambda s: s.seasonal("monthly"), "hinge", 12),
    Option("with a mirror", Search.reflector, "mirror"),
    Option(STEPPED, lambda s: s.stepped, "one-axis"),
    Option("one level axis", lambda _: Tracker(), "one-axis"),
    Option(TILTED_AXIS, lambda s: Tracker(s.stepped.axis_tilt), "one-axis"),
    Option(TWO_AXES, lambda _: TwoAxis(), "two-axis"),
)


def yours(roof: Fixed) -> Option:
    """It lies on a roof that is there already, so it needs no mount."""
    return Option(YOURS, lambda _: roof, None)


def for_tariff(price: tuple[float, ...]) -> Option:
    def make(search: Search) -> Collector:
        return best_for_tariff(search.weather, price, per_year=search.per_year)

    return Option("fixed, for the tariff", make, "frame")


class Trial(NamedTuple):
    """An option's collector, its kWh/m², and its kWh for each kWp in each sample."""

    option: Option
    collector: Collector
    irradiation: float
    electricity: Array


def trial(search: Search, option: Option) -> Trial:
    collector, weights = option.make(search), search.weather.weights(search.per_year)
    stages = Module().stages(search.weather, collector)
    light, made = float(stages["light"] @ weights), Inverter().ac(stages["dc"]) * weights
    return Trial(option, collector, light, made)


def rivals(weather: Weather, progress: Callable[[str, float], None] | None = None) -> list[Trial]:
    """All of `OPTIONS`. They depend on the weather alone, and are the slow part."""
    search, found = Search(weather), list[Trial]()
    for option in OPTIONS:
        if progress:
            progress(option.name, len(found) / len(OPTIONS))
        found.append(trial(search, option))
    return found
