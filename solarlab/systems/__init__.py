"""What the light becomes: electricity, heat and money; and the motor and its controller."""

from solarlab.systems.controller import timetable
from solarlab.systems.money import Offer, appraise
from solarlab.systems.motor import Motor
from solarlab.systems.pv import electricity, power
from solarlab.systems.thermal import heat

__all__ = ["Motor", "Offer", "appraise", "electricity", "heat", "power", "timetable"]
