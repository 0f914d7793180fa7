"""The options for one site and one roof, with their light, electricity and money."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors import Fixed, Tracker, TwoAxis
from solarlab.collectors.base import Collector
from solarlab.optimise import (
    best_fixed,
    best_for_tariff,
    best_reflector,
    best_seasonal,
    best_stepped,
)
from solarlab.systems.money import Offer, accounts, tariff_at
from solarlab.systems.pv import chain, is_upper_bound
from solarlab.weather import Weather

YOURS, BEST, TARIFF = "your panel", "best fixed", "fixed, for the tariff"
UPPER_BOUND = "upper bound"

# Examples, for each kWp: the panels, built and wired, and what each kind of mount adds to that.
COSTS = {
    "panels": 1200.0,
    "frame": 100.0,
    "hinge": 150.0,
    "mirror": 500.0,
    "one-axis": 450.0,
    "two-axis": 900.0,
}
# Each row's kind of mount, and the moves by hand that it takes in a year.
_MOUNTS = {
    "flat": ("frame", 0),
    "tilt = latitude": ("frame", 0),
    BEST: ("frame", 0),
    TARIFF: ("frame", 0),
    "two moves a year": ("hinge", 2),
    "monthly moves": ("hinge", 12),
    "with a mirror": ("mirror", 0),
    "four moves a day": ("one-axis", 0),
    "one level axis": ("one-axis", 0),
    "one tilted axis": ("one-axis", 0),
    "two axes": ("two-axis", 0),
}


@dataclass(frozen=True)
class Prices:
    """`upkeep` is a yearly share of the cost, and `move` the price of a move by hand, per kWp."""

    price: float | tuple[float, ...] = 0.15
    costs: Mapping[str, float] = field(default_factory=dict)
    upkeep: float = 0.01
    move: float = 2
    years: int = 25
    rate: float = 0.05

    def __post_init__(self) -> None:
        given = {
            _checks.choice("A cost's kind", k, COSTS): _checks.number(
                f"The cost of {k}", v, "money"
            )
            for k, v in self.costs.items()
        }
        object.__setattr__(self, "costs", COSTS | given)
        _checks.number("upkeep", self.upkeep, "efficiency")
        _checks.number("The price of a move", self.move, "money")

    def offer(self, name: str, collector: Collector) -> Offer:
        mount, moves = _MOUNTS.get(name, ("", 0))
        cost = self.costs["panels"] + self.costs.get(mount, 0)
        return Offer(collector, cost, round(self.upkeep * cost + moves * self.move, 6))


class Tried(NamedTuple):
    """A collector's kWh/m², and its kWh for each kWp in each sample."""

    collector: Collector
    irradiation: float
    electricity: Array


def yearly(weather: Weather) -> Weather:
    """The weather as a mean year, if it holds one."""
    return weather._mean_year() if weather._record.is_a_year else weather


def tried(weather: Weather, collector: Collector) -> Tried:
    stages, hours = chain(weather, collector), weather._kilohours()
    return Tried(collector, float(stages["light"] @ hours), stages["inverter"] * hours)


def rivals(
    weather: Weather, progress: Callable[[str, float], Any] = lambda *_: None
) -> dict[str, Tried]:
    """Every option but the user's own. They depend on the weather alone, and are the slow part."""
    fixed, stepped = (
        lru_cache(lambda: best_fixed(weather)),
        lru_cache(lambda: best_stepped(weather, moves=4)),
    )
    makers: dict[str, Callable[[], Collector]] = {
        "flat": lambda: Fixed(0),
        "tilt = latitude": lambda: Fixed(round(abs(weather.site.latitude))),
        BEST: fixed,
        "two moves a year": lambda: best_seasonal(weather, positions=2, azimuth=fixed().azimuth),
        "monthly moves": lambda: best_seasonal(weather, "monthly", azimuth=fixed().azimuth),
        "with a mirror": lambda: best_reflector(weather, fixed().azimuth),
        "four moves a day": stepped,
        "one level axis": Tracker,
        "one tilted axis": lambda: Tracker(stepped().axis_tilt),
        "two axes": TwoAxis,
    }
    found: dict[str, Tried] = {}
    for name, make in makers.items():
        progress(name, len(found) / len(makers))
        found[name] = tried(weather, make())
    return found


@lru_cache(1)
def _for_tariff(weather: Weather, price: tuple[float, ...]) -> Tried:
    return tried(weather, best_for_tariff(weather, price))


@dataclass(frozen=True)
class Study:
    """`weather` has been through `yearly`. `loading` is the Python that would load it again."""

    weather: Weather
    rivals: Mapping[str, Tried]
    roof: Fixed | None
    prices: Prices
    loading: str

    @cached_property
    def rows(self) -> dict[str, Tried]:
        """The user's panel first, if there is one, so that the gains are over it."""
        rows = ({YOURS: tried(self.weather, self.roof)} if self.roof else {}) | dict(self.rivals)
        price = self.prices.price
        if self.priced and isinstance(price, tuple) and len(set(price)) > 1:
            rows[TARIFF] = _for_tariff(self.weather, price)
        return rows

    @property
    def priced(self) -> bool:
        """Part of a year says nothing of payback."""
        return self.weather._yearly

    @cached_property
    def offers(self) -> dict[str, Offer]:
        return {name: self.prices.offer(name, row.collector) for name, row in self.rows.items()}

    @cached_property
    def table(self) -> pd.DataFrame:
        rows = self.rows.values()
        light, made = np.array([(row.irradiation, row.electricity.sum()) for row in rows]).T
        columns = {
            "setting": [row.collector._setting(self.weather.site) for row in rows],
            "irradiation": light,
            "gain": light / light[0] - 1 if light[0] else 0 * light,
            "electricity": made,
            "upper_bound": [is_upper_bound(row.collector) for row in rows],
        }
        table = pd.DataFrame(columns, list(self.rows))
        if not self.priced:
            return table
        tariff = tariff_at(self.weather, self.prices.price)
        worth = np.array([row.electricity @ tariff for row in rows])
        money = accounts(self.offers, made, worth, self.prices.years, self.prices.rate)
        table["cost"] = [offer.cost for offer in self.offers.values()]
        return table.join(money[["income", "payback", "cost_per_kwh", "net_value"]])

    @property
    def ranked(self) -> pd.DataFrame:
        return self.table.sort_values(
            "net_value" if self.priced else "electricity", ascending=False, kind="stable"
        )

    def by_month(self, name: str) -> pd.Series:
        months = np.bincount(self.weather._times.month, self.rows[name].electricity, 13)
        return pd.Series(months[1:], range(1, 13))

    @property
    def span(self) -> str:
        years = self.weather.years
        if not self.priced:
            days = self.weather._record.days_held
            return f"in the {days:.0f} days held. This is only part of a year"
        return "in a year" if years < 1.02 else f"per year, as the mean of {years:.3g} years"

    @property
    def verdict(self) -> str:
        """The answer in a few sentences. An upper bound is never recommended."""
        table, words = self.ranked, []
        best = table.at[BEST, "electricity"]
        if self.roof and best:
            yours = table.at[YOURS, "electricity"]
            words.append(
                f"Your panel makes {yours:.0f} kWh for each kWp, which is {100 * yours / best:.0f} "
                "% of the best fixed panel's."
            )
        if not self.priced:
            return " ".join([*words, f"Sums are {self.span}, so there are no prices."])
        sound = table[~table["upper_bound"]]
        winner = sound.iloc[0]
        if winner["net_value"] <= 0:
            return " ".join([*words, "At these prices, no option repays its cost with interest."])
        words.append(f'At these prices, "{winner.name}" is worth most')
        if self.roof and winner.name != YOURS:
            words[-1] += (
                f": {winner['net_value'] - table.at[YOURS, 'net_value']:.0f} more than yours, "
                "for each kWp"
            )
        cheapest = sound["cost_per_kwh"].idxmin()
        if cheapest != winner.name:
            words[-1] += f'. The cheapest kWh comes from "{cheapest}"'
        if sound["payback"].min() < 1:
            words[-1] += ". A payback of under a year is suspect: check that no price is in cents"
        return " ".join(words) + "."

    @property
    def skyline(self) -> str:
        if not self.weather.horizon:
            return "an open horizon"
        low, high = (max(end(self.weather.horizon.values()), 0) for end in (min, max))
        if low == high:
            return f"a horizon {high:.3g}° high all the way round"
        return f"a horizon from {low:.3g}° to {high:.3g}° high"

    def assumptions(self, money: bool = True) -> list[str]:
        weather, prices = self.weather, self.prices
        zone = weather.site.timezone
        clock = f"{zone} time" if isinstance(zone, str) else "standard time, with no summer time"
        price = (
            f"{prices.price:g}"
            if not isinstance(prices.price, tuple)
            else f"{min(prices.price):g} to {max(prices.price):g}, by the hour of {clock},"
        )
        costs = ", ".join(f"{kind} {cost:g}" for kind, cost in prices.costs.items())
        notes = [
            f"{weather.sky.title()} sky, albedo {weather.albedo}, {self.skyline}. Each "
            "panel stands alone, with no rows to shade it.",
            "Electricity is AC, with PVWatts' defaults: −0.37 %/K, 14 % losses, DC/AC 1.2, a 96 % "
            "inverter. Motors are not counted.",
            "The mirror reflects 95 %, and lies at the foot of a collector 1 m high and 3 m wide. "
            f"Its light is uneven, so its electricity is an {UPPER_BOUND}: cells in series would "
            "gain far less.",
        ]
        if money and self.priced:
            notes.append(
                f"{'Example prices, not quotations' if prices == Prices() else 'Prices'}: {price} "
                f"for a kWh. For each kWp: {costs}; upkeep {100 * prices.upkeep:g} % of the cost a "
                f"year, and {prices.move:g} a move by hand. Net value is over {prices.years} years "
                f"at {100 * prices.rate:g} % interest. Panels do not age."
            )
        return notes + [note for note in weather.notes if "per_year" not in note]


def call(function: str, *values: Any, **options: Any) -> str:
    """A call as it would be typed. Options that are None are left out."""

    def typed(value: Any) -> str:
        return f"sl.{value!r}" if type(value).__module__.startswith("solarlab") else repr(value)

    words = [typed(v) for v in values if v is not None] + [
        f"{k}={typed(v)}" for k, v in options.items() if v is not None
    ]
    return f"sl.{function}({', '.join(words)})"
