"""Which way should a solar collector face, and is it worth moving it?

>>> import solarlab as sl
>>> weather = sl.load_weather("Greensboro")
>>> sl.best_fixed(weather).tilt
32
"""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

from solarlab import periods, sky, sun, trig
from solarlab.collectors import (
    Bifacial,
    Fixed,
    Reflector,
    Rows,
    Seasonal,
    Stepped,
    Tracker,
    TwoAxis,
    VerticalAxis,
)
from solarlab.collectors.base import Collector, surface_angles
from solarlab.collectors.face import Face
from solarlab.energy import compare, irradiance, irradiation
from solarlab.errors import InputError
from solarlab.exercises import exercise, practice, self_test
from solarlab.exercises.formulas import formula_sheet
from solarlab.geography import locate
from solarlab.optimise import (
    best_fixed,
    best_for_load,
    best_for_tariff,
    best_reflector,
    best_seasonal,
    best_stepped,
    moves_that_pay,
    orientation_map,
    reflector_map,
)
from solarlab.site import Site
from solarlab.sky.obstacle import Obstacle
from solarlab.sun import sun_position
from solarlab.systems import (
    Array,
    Battery,
    Motor,
    Offer,
    System,
    appraise,
    balance,
    electricity,
    heat,
    power,
    timetable,
)
from solarlab.weather import (
    Weather,
    clear_sky,
    download_weather,
    load_horizon,
    load_meter,
    load_weather,
    places,
)

__version__ = "0.2.0"
__all__ = [
    "Array",
    "Battery",
    "Bifacial",
    "Collector",
    "Face",
    "Fixed",
    "InputError",
    "Motor",
    "Obstacle",
    "Offer",
    "Reflector",
    "Rows",
    "Seasonal",
    "Site",
    "Stepped",
    "System",
    "Tracker",
    "TwoAxis",
    "VerticalAxis",
    "Weather",
    "appraise",
    "balance",
    "best_fixed",
    "best_for_load",
    "best_for_tariff",
    "best_reflector",
    "best_seasonal",
    "best_stepped",
    "clear_sky",
    "compare",
    "download_weather",
    "electricity",
    "exercise",
    "formula_sheet",
    "heat",
    "irradiance",
    "irradiation",
    "load_horizon",
    "load_meter",
    "load_weather",
    "locate",
    "moves_that_pay",
    "orientation_map",
    "periods",
    "places",
    "power",
    "practice",
    "reflector_map",
    "self_test",
    "sky",
    "sun",
    "sun_position",
    "surface_angles",
    "timetable",
    "trig",
]

# Imported on first use, since Matplotlib alone takes as long as all the rest.
_ON_FIRST_USE = ("assignments", "papers", "plots", "samples", "widgets")


def __getattr__(name: str) -> _ModuleType:
    if name not in _ON_FIRST_USE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _import_module(f"{__name__}.{name}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_ON_FIRST_USE})
