"""Which way should a solar collector face, and is it worth moving it?

>>> import solarlab as sl
>>> weather = sl.load_weather("Greensboro")
>>> sl.best_fixed(weather).tilt
32
"""

from solarlab import periods, sky, sun, trig
from solarlab.collectors import Fixed, Reflector, Rows, Seasonal, Stepped, Tracker, TwoAxis
from solarlab.energy import compare, irradiance, irradiation
from solarlab.exercises import exercise
from solarlab.optimise import (
    best_fixed,
    best_for_tariff,
    best_reflector,
    best_seasonal,
    best_stepped,
    moves_that_pay,
    orientation_map,
    reflector_map,
)
from solarlab.site import Site
from solarlab.sun import sun_position
from solarlab.systems import Motor, Offer, appraise, electricity, heat, timetable
from solarlab.weather import (
    Weather,
    clear_sky,
    download_weather,
    load_horizon,
    load_weather,
    places,
)

__all__ = [
    "Fixed",
    "Motor",
    "Offer",
    "Reflector",
    "Rows",
    "Seasonal",
    "Site",
    "Stepped",
    "Tracker",
    "TwoAxis",
    "Weather",
    "appraise",
    "best_fixed",
    "best_for_tariff",
    "best_reflector",
    "best_seasonal",
    "best_stepped",
    "clear_sky",
    "compare",
    "download_weather",
    "electricity",
    "exercise",
    "heat",
    "irradiance",
    "irradiation",
    "load_horizon",
    "load_weather",
    "moves_that_pay",
    "orientation_map",
    "periods",
    "places",
    "reflector_map",
    "sky",
    "sun",
    "sun_position",
    "timetable",
    "trig",
]
