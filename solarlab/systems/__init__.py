"""What the light becomes: electricity, heat and money; and the motor and its controller."""

from solarlab.systems.balance import balance
from solarlab.systems.controller import timetable
from solarlab.systems.money import Offer, appraise
from solarlab.systems.motor import Motor
from solarlab.systems.pv import electricity, power
from solarlab.systems.system import Array, Battery, System
from solarlab.systems.thermal import heat

__all__ = [
    "Array",
    "Battery",
    "Motor",
    "Offer",
    "System",
    "appraise",
    "balance",
    "electricity",
    "heat",
    "power",
    "timetable",
]
