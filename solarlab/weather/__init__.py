"""A site's light over time, and everything else about the surroundings."""

from solarlab.weather.built_in import places
from solarlab.weather.cloudless import clear_sky
from solarlab.weather.core import Weather
from solarlab.weather.download import download_weather
from solarlab.weather.files.horizons import load_horizon
from solarlab.weather.files.meter import load_meter
from solarlab.weather.load import load_weather

__all__ = [
    "Weather",
    "clear_sky",
    "download_weather",
    "load_horizon",
    "load_meter",
    "load_weather",
    "places",
]
