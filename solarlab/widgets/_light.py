"""A collector's light, arranged as several chapters plot it."""

from functools import cache

import pandas as pd

from solarlab.collectors import Fixed
from solarlab.collectors.base import Collector
from solarlab.energy import irradiance
from solarlab.optimise import best_fixed
from solarlab.weather import Weather, load_weather
from solarlab.weather.core import solar_times


@cache
def best_at(place: str) -> Fixed:
    return best_fixed(load_weather(place))


def by_solar_time(weather: Weather, collector: Collector) -> pd.DataFrame:
    """W/m² through one day."""
    return irradiance(weather, collector).set_axis(solar_times(weather)).sort_index()


def mean_day(weather: Weather, collector: Collector) -> pd.DataFrame:
    """Mean W/m² in each solar hour."""
    return irradiance(weather, collector).groupby(solar_times(weather) // 1 + 0.5).mean()


def by_month(weather: Weather, collector: Collector) -> pd.DataFrame:
    """kWh/m² in each month."""
    parts = irradiance(weather, collector).mul(weather.weights(), axis=0)
    return parts.groupby(parts.index.month).sum()
