"""The things that face the sun, and the light that each receives."""

from solarlab.collectors.fixed import Fixed
from solarlab.collectors.reflector import Reflector
from solarlab.collectors.seasonal import Seasonal

__all__ = ["Fixed", "Reflector", "Seasonal"]
