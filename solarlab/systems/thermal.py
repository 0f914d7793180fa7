"""From light to useful heat."""

from typing import Any

import numpy as np

from solarlab import _checks
from solarlab.collectors.base import Collector
from solarlab.energy import received_by, summed
from solarlab.systems.glass import through_glass
from solarlab.weather import Weather


def heat(
    weather: Weather,
    collector: Collector,
    by: str | None = None,
    per_year: bool = False,
    *,
    inlet: float = 45,
    optical_efficiency: float = 0.75,
    loss_coefficient: float = 4,
) -> Any:
    """Useful kWh for each m² of a flat-plate collector, by Hottel and Whillier's equation.

    Q = F_R(τα) G − F_R U_L (T_inlet − T_air)    (Duffie and Beckman, eq. 6.7.6)

    `optical_efficiency` is F_R(τα), `loss_coefficient` is F_R U_L in W/m²K, and the water comes
    in at `inlet` °C. G is the light after the glass. The pump stops when the collector would lose
    heat, and at night. Weather with no temperatures is taken to be at 20 °C.
    """
    light = through_glass(weather, received_by(weather, collector))
    gained = _checks.number("optical_efficiency", optical_efficiency, "efficiency") * light
    lost = _checks.number("loss_coefficient", loss_coefficient) * (
        _checks.number("inlet", inlet) - weather._air[0]
    )
    return summed(weather, np.maximum(gained - lost, 0) * (light > 0), "heat", by, per_year)
