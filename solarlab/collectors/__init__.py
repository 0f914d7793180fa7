"""The things that face the sun, and the light that each receives."""

from solarlab.collectors.base import Collector
from solarlab.collectors.fixed import Fixed
from solarlab.collectors.reflector import Reflector
from solarlab.collectors.rows import Rows
from solarlab.collectors.seasonal import Seasonal
from solarlab.collectors.trackers import Stepped, Tracker, TwoAxis

__all__ = ["Collector", "Fixed", "Reflector", "Rows", "Seasonal", "Stepped", "Tracker", "TwoAxis"]
