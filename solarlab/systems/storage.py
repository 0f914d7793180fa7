"""A battery's charging and discharging.

Its store E gains η times what is spare and loses what is lacking, within its power and from empty
to full. Through a run of samples that all charge, or all discharge, E moves only one way, and can
meet only one of its ends. So only the runs, about two a day, are stepped through in Python.

The weather is taken to repeat: the store starts where a first pass from empty would leave it.
Otherwise no battery could ever cover the first night.
"""

import numpy as np

from solarlab._types import Array
from solarlab.systems.system import Battery


def dispatch(spare: Array, battery: Battery | None, hours: float) -> tuple[Array, Array]:
    """The kWh charged and discharged in each sample. `spare` is negative where power is lacking."""
    if battery is None or not battery.kwh:
        return np.zeros(len(spare)), np.zeros(len(spare))
    offered = spare if battery.kw is None else spare.clip(-battery.kw * hours, battery.kw * hours)
    charging = offered > 0
    wanted = np.where(charging, battery.efficiency * offered, offered)
    starts = np.flatnonzero(np.r_[True, charging[1:] != charging[:-1]])
    runs, full = np.add.reduceat(wanted, starts).tolist(), battery.kwh

    def levels(level: float) -> list[float]:
        """At the start of each run, and at the end of the last."""
        found = [level]
        for change in runs:
            level += change
            level = full if level > full else level if level > 0 else 0
            found.append(level)
        return found

    before = np.array(levels(levels(0)[-1]))
    running = np.r_[0, wanted.cumsum()]
    offsets = (before[:-1] - running[starts]).repeat(np.diff(starts, append=len(spare)))
    change = np.diff((offsets + running[1:]).clip(0, full), prepend=before[0])
    # Where all that was wanted fits, rounding must leave no crumb to be bought or sold.
    flow = np.where(charging, change / battery.efficiency, change)
    flow = np.where(abs(flow - offered) < 1e-9 * (1 + full), offered, flow)
    return flow.clip(0, offered.clip(0)), (-flow).clip(0, (-offered).clip(0))
