"""Matplotlib drawings. They take an Axes and know nothing of widgets."""

from solarlab.plots.carpets import carpet
from solarlab.plots.light import isolines

__all__ = ["carpet", "isolines"]
