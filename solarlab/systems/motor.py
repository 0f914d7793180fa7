"""The energy that stepping costs."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from solarlab import _checks
from solarlab.collectors import Seasonal, Stepped
from solarlab.systems.controller import daily_programmes
from solarlab.weather.core import Weather, check_weather


@dataclass(frozen=True)
class Motor:
    """A drive that takes `per_move` Wh to start and stop, and `per_degree` Wh for each degree.

    >>> Motor(per_move=2, per_degree=0.05).daily(Stepped([-50, 0, 50], [10, 14]))
    16.0
    """

    per_move: float
    per_degree: float = 0

    def __post_init__(self) -> None:
        for name in ("per_move", "per_degree"):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), "watt_hours"))

    def daily(self, programme: Stepped) -> float:
        """Wh for one day of a programme, with the return to its first angle at night."""
        _checks.instance("programme", programme, Stepped, "Stepped([-40, 40], [12])")
        turns = abs(np.diff([*programme.angles, programme.angles[0]]))
        return float(self.per_move * np.count_nonzero(turns) + self.per_degree * turns.sum())

    def energy(self, weather: Weather, programme: Stepped | Seasonal) -> float:
        """kWh to run a `Stepped`, or a `Seasonal` of them, on every date of the weather."""
        check_weather(weather)
        days = daily_programmes(programme, weather._dates)
        return sum(count * self.daily(day) for day, count in Counter(days).items()) / 1000
