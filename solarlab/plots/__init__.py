"""Matplotlib drawings. They take an Axes and know nothing of widgets."""

from solarlab.plots.carpets import carpet
from solarlab.plots.light import isolines, stacked_light
from solarlab.plots.style import COLOURS

__all__ = ["COLOURS", "carpet", "isolines", "stacked_light"]
