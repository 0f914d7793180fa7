"""What the options cost, and what their electricity is worth."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solarlab import _checks
from solarlab.report.options import Trial
from solarlab.systems.bill import check_price
from solarlab.systems.money import Offer

# Examples, for each kWp: the panels, built and wired, and what each kind of mount adds to that.
COSTS = {
    "panels": 1200.0,
    "frame": 100.0,
    "hinge": 150.0,
    "mirror": 500.0,
    "one-axis": 450.0,
    "two-axis": 900.0,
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
        costs = dict(COSTS)
        for given, cost in self.costs.items():
            kind = _checks.choice("A cost's kind", given, COSTS)
            costs[kind] = _checks.number(f"The cost of {given}", cost, "money")
        object.__setattr__(self, "costs", costs)
        check_price(self.price)
        _checks.number("upkeep", self.upkeep, "efficiency")
        _checks.number("The price of a move", self.move, "money")

    def offer(self, trial: Trial) -> Offer:
        option = trial.option
        cost = self.costs["panels"] + (self.costs[option.mount] if option.mount else 0)
        return Offer(trial.collector, cost, round(self.upkeep * cost + option.moves * self.move, 6))
