"""A day's electricity against its load."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from solarlab.plots.style import BEAM, BEAM_TEXT, BLUE, GROUND, INK, line, swatch

COLOURS = {
    "direct": BLUE,
    "charged": "#8FD5BF",
    "discharged": GROUND,
    "exported": BEAM,
    "imported": "#D5D5D5",
}


def day(ax: Axes, hours: Any, kw: Mapping[str, Any]) -> None:
    """From `balance`'s columns in kW: the load's three parts, and the panels' three over them."""
    for names in (("direct", "discharged", "imported"), ("direct", "charged", "exported")):
        parts = [np.asarray(kw[name]) for name in names]
        ax.stackplot(hours, parts, colors=[COLOURS[name] for name in names], linewidth=0)
    ax.plot(hours, kw["pv"], **line(BEAM_TEXT, width=1.5))
    ax.plot(hours, kw["load"], **line(INK, width=1.8))


def names(*wanted: str) -> dict[str, dict[str, Any]]:
    """Entries for `style.key`."""
    words = {"direct": "used directly", "discharged": "from the battery", "charged": "stored"}
    return {words.get(name, name): swatch(COLOURS[name]) for name in wanted}
