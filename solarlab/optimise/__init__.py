"""The best way to set a collector."""

from solarlab.optimise.orientation import best_fixed, orientation_map

__all__ = ["best_fixed", "orientation_map"]
