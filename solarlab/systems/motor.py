"""The energy that stepping costs."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from solarlab import _checks
from solarlab.collectors import Seasonal, Stepped
from solarlab.systems.controller import daily_programmes
from solarlab.weather.core import Weather, check_weather
from solarlab.weather.record import dates_of


@dataclass(frozen=True)
class Motor:
    """A tracker's drive.

    Parameters
    ----------
    per_move
        Wh to start and stop.
    per_degree
        Wh for each degree turned.

    Examples
    --------
    >>> Motor(per_move=2, per_degree=0.05).daily(Stepped([-50, 0, 50], [10, 14]))
    16.0
    """

    per_move: float
    per_degree: float = 0

    def __post_init__(self) -> None:
        for name in ("per_move", "per_degree"):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), "watt_hours"))

    def daily(self, programme: Stepped) -> float:
        """The energy for one day, with the return to the first angle at night.

        Parameters
        ----------
        programme
            A `Stepped`.

        Returns
        -------
        float
            Wh.
        """
        _checks.instance("programme", programme, Stepped, "Stepped([-40, 40], [12])")
        turns = abs(np.diff([*programme.angles, programme.angles[0]]))
        return float(self.per_move * np.count_nonzero(turns) + self.per_degree * turns.sum())

    def energy(self, weather: Weather, programme: Stepped | Seasonal) -> float:
        """The energy to run a programme on every date of the weather.

        Parameters
        ----------
        weather
            Only its dates are used.
        programme
            A `Stepped`, or a `Seasonal` of them.

        Returns
        -------
        float
            kWh.
        """
        check_weather(weather)
        days = daily_programmes(programme, dates_of(weather.times).unique())
        return sum(count * self.daily(day) for day, count in Counter(days).items()) / 1000
