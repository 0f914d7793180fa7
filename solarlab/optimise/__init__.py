"""The best way to set a collector."""

from solarlab.optimise.orientation import best_fixed, orientation_map
from solarlab.optimise.seasons import best_seasonal

__all__ = ["best_fixed", "best_seasonal", "orientation_map"]
