"""From the top of the atmosphere to a tilted plane, as formulas on numbers or arrays.

The sun's height is always its `altitude` in degrees; a site's height is its `elevation` in
metres. Equation numbers are those of Duffie and Beckman, *Solar Engineering of Thermal Processes*.
"""

from solarlab.sky.clear import air_mass, hottel, hottel_transmittance, ineichen, kasten
from solarlab.sky.space import (
    SOLAR_CONSTANT,
    extraterrestrial,
    extraterrestrial_daily,
    extraterrestrial_horizontal,
)
from solarlab.sky.split import diffuse_fraction, diffuse_fraction_daily, split_ghi
from solarlab.sky.spread import clearness_of_days, hourly_share, hourly_share_diffuse
from solarlab.sky.tilted import MODELS, beam_light, ground_light, sky_light, sky_view

__all__ = [
    "MODELS",
    "SOLAR_CONSTANT",
    "air_mass",
    "beam_light",
    "clearness_of_days",
    "diffuse_fraction",
    "diffuse_fraction_daily",
    "extraterrestrial",
    "extraterrestrial_daily",
    "extraterrestrial_horizontal",
    "ground_light",
    "hottel",
    "hottel_transmittance",
    "hourly_share",
    "hourly_share_diffuse",
    "ineichen",
    "kasten",
    "sky_light",
    "sky_view",
    "split_ghi",
]
