"""What the electricity is worth, and whether that repays its cost. Any one currency will do."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarlab import _checks
from solarlab._types import Array, Numbers
from solarlab.collectors.base import Collector, check_collector
from solarlab.errors import InputError
from solarlab.labels import by_hour
from solarlab.site import clock_of
from solarlab.systems.pv import ac_watts
from solarlab.tables import Table
from solarlab.weather.core import Weather, check_weather, is_whole_year
from solarlab.weather.record import HOUR


@dataclass(frozen=True)
class Offer:
    """A collector with its price.

    Parameters
    ----------
    collector
        Any collector.
    cost
        Money to build each kWp, in any one currency.
    upkeep
        Money for each kWp, each year.
    """

    collector: Collector
    cost: float
    upkeep: float = 0

    def __post_init__(self) -> None:
        check_collector(self.collector)
        for name in ("cost", "upkeep"):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), "money"))


def appraise(
    weather: Weather,
    offers: Mapping[str, Offer],
    price: Numbers,
    years: int = 25,
    rate: float = 0.05,
) -> pd.DataFrame:
    """Whether each offer repays its cost. Panels are taken not to age, and prices not to change.

    Parameters
    ----------
    weather
        A whole year, or several. Part of a year is refused.
    offers
        {name: Offer}.
    price
        Money for a kWh: one price, or 24 for the hours of the site's clock from 0:00.
    years
        The system's life, from 1 to 100 years.
    rate
        The interest, or discount rate, as a fraction a year.

    Returns
    -------
    pandas.DataFrame
        Its corner names the clock, if the price goes by one. A row for each name, per kWp:

        - `electricity`: kWh a year. Where `upper_bound` is true, a mirror flatters the whole row.
        - `income`: the worth of that, less the upkeep.
        - `payback`: years until the income has added up to the cost; infinite if it never does.
        - `cost_per_kwh`: the steady price that would just repay cost and upkeep, with interest.
        - `net_value`: today's worth of all the years' income, less the cost.

    Examples
    --------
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
    if not is_whole_year(weather):
        raise InputError(
            f"Payback needs a whole year, but this weather has the daylight of "
            f"{weather.days_held:.0f} of its 365 days. Give all of its months and hours.",
            "weather",
        )
    hours = weather.weights(per_year=True)
    worth = hours * tariff_at(weather, price)
    power = np.array([ac_watts(weather, offer.collector) for offer in offers.values()])
    table = accounts(offers, power @ hours, power @ worth, years, rate)
    if np.ptp(check_price(price)):
        table.columns.name = f"by {clock_of(weather.site)}"
    return table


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
        "upper_bound": [offer.collector.upper_bound for offer in offers.values()],
    }
    return Table(columns, list(offers))


def present_worth(years: int, rate: float) -> float:
    """Today's worth of 1 at the end of each year: (1 − (1 + i)^−N) / i."""
    years, rate = _checks.whole("years", years, 1, 100), _checks.number("rate", rate)
    # Written so, a rate near 0 does not vanish in the sum 1 + i.
    return -math.expm1(-years * math.log1p(rate)) / rate if rate else years


def check_price(price: Numbers) -> Array:
    prices = _checks.values("price", by_hour("price", price))
    if prices.shape not in ((), (24,)):
        raise InputError(
            f"price has {prices.size} values, but must be one, or 24 for the hours from "
            "0:00 to 23:00.",
            "price",
        )
    return prices


def tariff_at(weather: Weather, price: Numbers) -> Array:
    """The mean price over each sample, which may straddle two hours of the clock."""
    running = np.r_[0, np.tile(np.broadcast_to(check_price(price), 24), 3).cumsum()]
    times, half = weather.times, weather.step / HOUR / 2
    middle = np.asarray(24 + times.hour + times.minute / 60 + times.second / 3600)
    start, end = (np.interp(middle + side, np.arange(73), running) for side in (-half, half))
    return (end - start) / (2 * half)
