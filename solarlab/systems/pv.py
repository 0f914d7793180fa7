"""Electricity: light → `dc` → `inverter`."""

import pandas as pd

from solarlab._types import Array
from solarlab.collectors import Collector
from solarlab.energy import summed
from solarlab.systems.dc import Module
from solarlab.systems.inverter import Inverter
from solarlab.weather import Weather


def power(weather: Weather, what: Collector) -> pd.Series:
    """The electricity in each sample, with the defaults of `electricity`.

    Parameters
    ----------
    weather
        The site's light, temperature and wind.
    what
        A collector, which stands for 1 kWp of panels.

    Returns
    -------
    pandas.Series
        AC kW, as the mean over each sample, indexed by `weather.times`.

    Examples
    --------
    >>> from solarlab import Fixed, load_weather
    >>> print(power(load_weather("Miami"), Fixed(25)).max().round(1))
    0.8
    """
    return pd.Series(ac_watts(weather, what) / 1000, weather.times, name="power")


def electricity(
    weather: Weather,
    collector: Collector,
    by: str | None = None,
    per_year: bool = False,
    *,
    temperature_coefficient: float = Module.temperature_coefficient,
    losses: float = Module.losses,
    dc_ac_ratio: float = Inverter.dc_ac_ratio,
    inverter_efficiency: float = Inverter.efficiency,
) -> float | pd.Series:
    """The specific yield, by the models and with the defaults of NREL's PVWatts.

    The chain is glass, cell temperature, losses and inverter. The light is taken as even, so with a
    mirror the result is an upper bound.

    Parameters
    ----------
    weather
        With no temperatures it is taken to be at 20 °C, and with no wind at 1 m/s.
    collector
        Any collector.
    by, per_year
        As for `irradiation`.
    temperature_coefficient
        The fraction of the power that is gained for each kelvin of cell temperature: negative.
    losses
        The fraction of the DC power that soiling, wiring and mismatch take.
    dc_ac_ratio
        The panels' kWp over the inverter's kW.
    inverter_efficiency
        Its nominal efficiency, as a fraction.

    Returns
    -------
    float or pandas.Series
        AC kWh for each kWp of panels. It is a Series if `by` is given.

    Examples
    --------
    >>> from solarlab import Fixed, load_weather
    >>> round(electricity(load_weather("Greensboro"), Fixed(32)), -2)
    1400.0
    """
    dc = Module(temperature_coefficient, losses).stages(weather, collector)["dc"]
    ac = Inverter(dc_ac_ratio, inverter_efficiency).ac(dc)
    return summed(weather, ac, "electricity", by, per_year)


def ac_watts(weather: Weather, collector: Collector) -> Array:
    """W for each kWp in each sample, with the defaults."""
    return Inverter().ac(Module().stages(weather, collector)["dc"])
