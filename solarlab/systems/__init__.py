"""What stands behind the collector: the motor that moves it, and its controller."""

from solarlab.systems.controller import timetable
from solarlab.systems.motor import Motor

__all__ = ["Motor", "timetable"]
