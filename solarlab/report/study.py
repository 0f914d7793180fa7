"""The options for one site and one roof, with their light, electricity and money."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd

from solarlab.collectors import Fixed
from solarlab.report import options
from solarlab.report.options import Search, Trial, trial
from solarlab.report.prices import Prices
from solarlab.systems.bill import Bill
from solarlab.systems.money import Offer, Terms, account
from solarlab.weather.core import Weather, is_whole_year


@lru_cache(1)
def _for_tariff(weather: Weather, price: tuple[float, ...]) -> Trial:
    return trial(Search(weather), options.for_tariff(price))


@dataclass(frozen=True)
class Study:
    """`loading` is the Python that would load the weather again. `downloading` says what to do for
    real hours, in the front end that asked.
    """

    weather: Weather
    rivals: Sequence[Trial]
    roof: Fixed | None
    prices: Prices
    loading: str
    downloading: str = "press Download on the Site tab"

    @cached_property
    def rows(self) -> dict[str, Trial]:
        """The user's panel first, if there is one, so that the gains are over it."""
        rows, price = list(self.rivals), self.prices.price
        if self.roof:
            rows.insert(0, trial(Search(self.weather), options.yours(self.roof)))
        if self.priced and isinstance(price, tuple) and len(set(price)) > 1:
            rows.append(_for_tariff(self.weather, price))
        return {row.option.name: row for row in rows}

    @property
    def priced(self) -> bool:
        """Part of a year says nothing of payback."""
        return is_whole_year(self.weather)

    @cached_property
    def offers(self) -> dict[str, Offer]:
        return {name: self.prices.offer(row) for name, row in self.rows.items()}

    @cached_property
    def table(self) -> pd.DataFrame:
        rows = self.rows.values()
        light, made = np.array([(row.irradiation, row.electricity.sum()) for row in rows]).T
        columns = {
            "setting": [row.collector.describe(self.weather.site) for row in rows],
            "irradiation": light,
            "gain": light / light[0] - 1 if light[0] else 0 * light,
            "electricity": made,
            "upper_bound": [row.collector.upper_bound for row in rows],
        }
        table = pd.DataFrame(columns, list(self.rows))
        if not self.priced:
            return table
        terms = Terms(self.prices.years, self.prices.rate)
        bill = Bill.of(self.weather, self.prices.price, None, None, 1)
        accounts = {
            name: account(self.offers[name], row.electricity / bill.hours, bill, terms)
            for name, row in self.rows.items()
        }
        money = pd.DataFrame.from_dict(accounts, orient="index")
        table["cost"] = [offer.cost for offer in self.offers.values()]
        return table.join(money[["income", "payback", "cost_per_kwh", "net_value"]])

    @property
    def ranked(self) -> pd.DataFrame:
        return self.table.sort_values(
            "net_value" if self.priced else "electricity", ascending=False, kind="stable"
        )

    def by_month(self, name: str) -> pd.Series:
        months = np.bincount(self.weather.times.month, self.rows[name].electricity, 13)
        return pd.Series(months[1:], range(1, 13))
