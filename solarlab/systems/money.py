"""What the electricity is worth, and whether that repays its cost. Any one currency will do."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors.base import Collector, check_collector
from solarlab.systems.pv import chain, is_upper_bound
from solarlab.weather.core import Weather, check_weather
from solarlab.weather.record import HOUR


@dataclass(frozen=True)
class Offer:
    """A collector, the `cost` of building each kWp of it, and its `upkeep` each year."""

    collector: Collector
    cost: float
    upkeep: float = 0

    def __post_init__(self) -> None:
        check_collector(self.collector)
        for name in ("cost", "upkeep"):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), "money"))


def appraise(
    weather: Weather, offers: Mapping[str, Offer], price: Any, years: int = 25, rate: float = 0.05
) -> pd.DataFrame:
    """A row for each named offer, per kWp. `price` is that of a kWh: one, or 24 by the clock.

    - `electricity`: kWh a year. Where `upper_bound` is true, a mirror flatters the whole row.
    - `income`: the worth of that, less the upkeep.
    - `payback`: years until the income has added up to the cost; infinite if it never does.
    - `cost_per_kwh`: the steady price that would just repay cost and upkeep, with interest.
    - `net_value`: today's worth of `years` of income at the interest `rate`, less the cost.

    Panels are taken not to age, and prices not to change.

    >>> from solarlab import Fixed, load_weather
    >>> roof = {"roof": Offer(Fixed(32), cost=1400)}
    >>> print(appraise(load_weather("Greensboro"), roof, price=0.2).payback.round().item())
    5.0
    """
    check_weather(weather)
    if not isinstance(offers, Mapping) or not offers:
        raise ValueError(
            f"offers is {_checks.brief(offers)}, but must be like "
            f'{{"roof": Offer(Fixed(30), cost=1400)}}.'
        )
    for name, offer in offers.items():
        _checks.instance(repr(name), offer, Offer, "Offer(Fixed(30), cost=1400)")
    hours = weather._kilohours(per_year=True)
    worth = hours * tariff_at(weather, price)
    power = np.array([chain(weather, offer.collector)["inverter"] for offer in offers.values()])
    return accounts(offers, power @ hours, power @ worth, years, rate)


def accounts(
    offers: Mapping[str, Offer], made: Array, worth: Array, years: int, rate: float
) -> pd.DataFrame:
    factor = present_worth(years, rate)
    cost, upkeep = np.array([(offer.cost, offer.upkeep) for offer in offers.values()], float).T
    income, never = worth - upkeep, np.full(len(cost), math.inf)
    columns = {
        "electricity": made,
        "income": income,
        "payback": np.divide(cost, income, out=never.copy(), where=income > 0),
        "cost_per_kwh": np.divide(cost / factor + upkeep, made, out=never, where=made > 0),
        "net_value": factor * income - cost,
        "upper_bound": [is_upper_bound(offer.collector) for offer in offers.values()],
    }
    return pd.DataFrame(columns, list(offers))


def present_worth(years: int, rate: float) -> float:
    """Today's worth of 1 at the end of each year: (1 − (1 + i)^−N) / i."""
    years, rate = _checks.whole("years", years, 1, 100), _checks.number("rate", rate)
    return (1 - (1 + rate) ** -years) / rate if rate else years


def tariff_at(weather: Weather, price: Any) -> Array:
    """The mean price over each sample, which may straddle two hours of the clock."""
    prices = _checks.values("price", price)
    if prices.shape not in ((), (24,)):
        raise ValueError(
            f"price has {prices.size} values, but must be one, or 24 for the hours from "
            "0:00 to 23:00."
        )
    running = np.r_[0, np.tile(np.broadcast_to(prices, 24), 3).cumsum()]
    times, half = weather._times, weather.step / HOUR / 2
    middle = np.asarray(24 + times.hour + times.minute / 60 + times.second / 3600)
    start, end = (np.interp(middle + side, np.arange(73), running) for side in (-half, half))
    return (end - start) / (2 * half)
