"""Which way should a solar collector face, and is it worth moving it?

>>> import solarlab as sl
>>> weather = sl.load_weather("Greensboro")
>>> sl.best_fixed(weather).tilt
32
"""

from solarlab import periods, sky, sun, trig
from solarlab.collectors import Fixed, Reflector, Seasonal
from solarlab.energy import compare, irradiance, irradiation
from solarlab.exercises import exercise
from solarlab.optimise import (
    best_fixed,
    best_reflector,
    best_seasonal,
    orientation_map,
    reflector_map,
)
from solarlab.site import Site
from solarlab.sun import sun_position
from solarlab.weather import Weather, clear_sky, load_weather, places

__all__ = [
    "Fixed",
    "Reflector",
    "Seasonal",
    "Site",
    "Weather",
    "best_fixed",
    "best_reflector",
    "best_seasonal",
    "clear_sky",
    "compare",
    "exercise",
    "irradiance",
    "irradiation",
    "load_weather",
    "orientation_map",
    "periods",
    "places",
    "reflector_map",
    "sky",
    "sun",
    "sun_position",
    "trig",
]
