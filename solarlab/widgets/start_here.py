"""The first widget of the course."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solarlab import sun
from solarlab.collectors import Fixed
from solarlab.energy import irradiation
from solarlab.periods import day_of_year
from solarlab.plots import dome, style
from solarlab.plots.style import BEAM, BLUE, INK, dot, line
from solarlab.weather import load_weather
from solarlab.widgets import _controls as controls
from solarlab.widgets._explorer import Explorer
from solarlab.widgets._light import best_at

__all__ = ["first_look"]

_PATHS = {"21 Jun": "-", "21 Dec": "--"}


def first_look() -> Explorer:
    """How much light does my panel get?

    Its `controls`:

    - `tilt`: Tilt β (°)
    - `azimuth`: Azimuth γ (° from north)
    - `place`: Place

    Returns
    -------
    Explorer
        A widget, to show as the last line of a cell.
    """

    def stage(figure: Figure) -> list[Axes]:
        scene, chart = axes = style.scene_and_chart(figure)
        dome.backdrop(scene)
        sun_paths = {f"sun, {date}": line(BEAM, dashes, 1.5) for date, dashes in _PATHS.items()}
        style.key(scene, sun_paths, ncols=2, loc="upper center", borderaxespad=0)
        style.month_axis(chart)
        chart.set(ylim=(0, 280), ylabel="Light in the month (kWh/m²)")
        entries = {"your panel": style.swatch(BLUE), "the best fixed panel": dot(INK, "D", 6)}
        style.key(chart, entries)
        return axes

    def paths(axes: list[Axes], place: str) -> None:
        for date, dashes in _PATHS.items():
            latitude, hours = load_weather(place).site.latitude, np.linspace(0, 24, 241)
            dome.path(axes[0], *sun.on_day(latitude, day_of_year(date), hours), BEAM, dashes, 1.5)

    def draw(axes: list[Axes], place: str, tilt: float, azimuth: float) -> str:
        weather = load_weather(place)
        yours, target = (
            irradiation(weather, panel, by="month")
            for panel in (Fixed(tilt, azimuth), best_at(place))
        )
        dome.panel(axes[0], tilt, azimuth, normal=0, size=0.3)
        axes[1].vlines(yours.index, 0, yours, BLUE, linewidth=17)
        axes[1].plot(target, **dot(INK, "D", 6))
        return (
            f"In {place}, a panel tilted {tilt}° and facing {controls.compass(azimuth)} gets "
            f"{yours.sum():.0f} kWh/m² a year: {100 * yours.sum() / target.sum():.1f} % "
            "of the best."
        )

    knobs = {
        "tilt": controls.tilt(15),
        "azimuth": controls.azimuth(180),
        "place": controls.place("Greensboro"),
    }
    return Explorer("How much light does my panel get?", knobs, stage, paths, draw)
