"""From light to electricity, on pvlib's models, with the defaults of NREL's PVWatts."""

from typing import Any

import numpy as np

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors import Reflector, Seasonal
from solarlab.collectors.base import Collector
from solarlab.energy import received_by, summed
from solarlab.systems.glass import through_glass
from solarlab.weather import Weather

# PVWatts' standard module on an open rack: its temperature in °C under the test's light and wind,
# and its efficiency, which only says how much of the light does not become heat.
_NOCT, _EFFICIENCY = 45, 0.19


def electricity(
    weather: Weather,
    collector: Collector,
    by: str | None = None,
    per_year: bool = False,
    *,
    temperature_coefficient: float = -0.0037,
    losses: float = 0.14,
    dc_ac_ratio: float = 1.2,
    inverter_efficiency: float = 0.96,
) -> Any:
    """AC kWh for each kWp of panels. `by` and `per_year` are as for `irradiation`.

    The chain is glass, cell temperature (the NOCT model), `losses` such as dirt and wiring, and
    an inverter that is `dc_ac_ratio` times smaller than the panels. Weather with no temperatures
    is taken to be at 20 °C, and with no wind at 1 m/s.

    The light is taken as even, so with a mirror the result is an upper bound.

    >>> from solarlab import Fixed, load_weather
    >>> round(electricity(load_weather("Greensboro"), Fixed(32)), -2)
    1400.0
    """
    stages = chain(
        weather, collector, temperature_coefficient, losses, dc_ac_ratio, inverter_efficiency
    )
    return summed(weather, stages["inverter"], "electricity", by, per_year)


def chain(
    weather: Weather,
    collector: Collector,
    temperature_coefficient: float = -0.0037,
    losses: float = 0.14,
    dc_ac_ratio: float = 1.2,
    inverter_efficiency: float = 0.96,
) -> dict[str, Array]:
    """W for each kWp in each sample, after each stage. Under 1000 W/m², a kWp makes 1000 W."""
    from pvlib import inverter, pvsystem, temperature

    received = received_by(weather, collector)
    coefficient = _checks.number("temperature_coefficient", temperature_coefficient)
    kept = 1 - _checks.number("losses", losses, "efficiency")
    nominal = _checks.number("inverter_efficiency", inverter_efficiency)
    rating = 1000 / _checks.number("dc_ac_ratio", dc_ac_ratio)
    passed = through_glass(weather, received)
    cells = temperature.noct_sam(received.total, *weather._air, _NOCT, _EFFICIENCY)
    warm = np.maximum(pvsystem.pvwatts_dc(passed, cells, 1000, coefficient), 0)
    delivered = inverter.pvwatts(kept * warm, rating / nominal, nominal)
    return {
        "light": received.total,
        "glass": passed,
        "heat": warm,
        "losses": kept * warm,
        "inverter": delivered,
    }


def is_upper_bound(collector: Collector) -> bool:
    """Whether a mirror lights it unevenly, so that cells in series would make less."""
    if isinstance(collector, Seasonal):
        return any(map(is_upper_bound, collector.seasons.values()))
    return isinstance(collector, Reflector) and collector.mirror_length > 0
