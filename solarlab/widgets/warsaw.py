"""The Warsaw paper's figures, redrawn, and a widget that tests its assumptions."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solarlab import sun
from solarlab.collectors import Fixed
from solarlab.optimise import orientation_map
from solarlab.papers import frydrychowicz as paper
from solarlab.plots import light, style
from solarlab.plots.picture import pictured
from solarlab.plots.style import BLUE, GREY, INK, RED, dot, line
from solarlab.weather.core import without_night
from solarlab.widgets import _controls as controls
from solarlab.widgets._explorer import Explorer
from solarlab.widgets._light import by_month, by_solar_time

__all__ = [
    "assumptions",
    "figures_2_to_4",
    "figures_7_to_9",
    "figures_10_to_13",
    "figures_14_to_16",
    "figures_17_to_19",
]

_AZIMUTHS = range(90, 271, 5)
_MARKS = {"ours": dot(INK, "*", 13), "the paper's": dot(RED, "D", 7)}


def _row(figure: Figure, titles: Sequence[str], label: str, top: float) -> list[Axes]:
    """Panels that share one scale, with a key to the three lights in the last."""
    axes = style.panels(figure, *[1] * len(titles), right=0.985, gap=0.12)
    for ax, title in zip(axes, titles, strict=True):
        ax.set(ylim=(0, top))
        ax.set_title(title, size=9.5)
        ax.tick_params(labelleft=ax is axes[0])
    axes[0].set_ylabel(label)
    style.key(axes[-1], style.lights(), loc="upper right")
    return axes


@pictured(3, "Declination through the year; three mean days on level ground; a wall turned by 15°.")
def figures_2_to_4(figure: Figure) -> None:
    year, level, wall = style.panels(figure, 1, 1, 1, gap=0.36)
    year.plot(range(1, 366), sun.declination(np.arange(1, 366)))
    style.year_axis(year)
    year.set(ylabel="Declination δ (°)", title="Fig. 2: declination")
    for date in ("15 Jun", "1 Oct", "15 Jan"):
        level.plot(by_solar_time(paper.mean_day(date), Fixed(0))["total"], label=date)
    for azimuth in (180, 195):
        curve = by_solar_time(paper.mean_day("15 Jun"), Fixed(90, azimuth))["total"]
        wall.plot(curve, label=f"azimuth {azimuth}°")
    for ax, title in ((level, "Fig. 3: level ground"), (wall, "Fig. 4: a wall, 15 Jun")):
        style.day_axis(ax, 3, 21)
        ax.set(ylim=(0, 850), ylabel="W/m²", title=title)
        ax.legend(loc="upper right", labelspacing=0.2)


@pictured(3, "The hours of a mean 15 June on three planes that face south.")
def figures_7_to_9(figure: Figure) -> None:
    titles = ("Fig. 7: flat", "Fig. 8: tilt 32°", "Fig. 9: a wall")
    axes = _row(figure, titles, "Irradiance on 15 June (W/m²)", 650)
    for ax, tilt in zip(axes, (0, 32, 90), strict=True):
        parts = by_solar_time(paper.mean_day("15 Jun"), Fixed(tilt, 180))
        light.stacked_bars(ax, parts.groupby(parts.index // 1 + 0.5).mean(), 8)
        style.day_axis(ax, 3, 21)


@pictured(3, "Light adding up through mean days in June and January, on planes turned 15° west.")
def figures_10_to_13(figure: Figure) -> None:
    cases = (("15 Jun", 32), ("15 Jun", 90), ("15 Jan", 57), ("15 Jan", 90))
    titles = [f"Fig. {n}: {date}, {tilt}°" for n, (date, tilt) in enumerate(cases, 10)]
    axes = _row(figure, titles, "Sum since 4:00 (kWh/m²)", 5.6)
    for ax, (date, tilt) in zip(axes, cases, strict=True):
        day = paper.mean_day(date).between_hours(4, 20)
        sums = by_solar_time(day, Fixed(tilt, 195)).cumsum() * (day.step / pd.Timedelta(hours=1000))
        light.stacked_light(ax, sums)
        total = sums["total"].iloc[-1]
        ax.text(19.8, total + 0.1, f"{total:.2f}", ha="right", weight="bold")
        ax.set(xlim=(4, 20), xticks=range(4, 21, 4), xlabel="Solar time (h)")


@pictured(3, "Monthly sums on a flat plane, a south wall and a plane at 30°.")
def figures_14_to_16(figure: Figure) -> None:
    weather = paper.warsaw()
    titles = ("Fig. 14: flat", "Fig. 15: a wall", "Fig. 16: tilt 30°")
    axes = _row(figure, titles, "Light in the month (kWh/m²)", 240)
    for ax, tilt in zip(axes, (0, 90, 30), strict=True):
        parts = by_month(weather, Fixed(tilt, 180))
        light.stacked_bars(ax, parts, 11)
        ax.text(0.8, 222, f"year: {parts['total'].sum():.0f}", weight="bold")
        style.month_axis(ax)


@pictured(
    3.4, "Isolines for three periods. The star is our best plane, and the diamond the paper's."
)
def figures_17_to_19(figure: Figure) -> None:
    axes = style.panels(figure, 1, 1, 1, right=0.975, gap=0.17)
    periods = {"Jan-Dec": "the year", "Apr-Oct": "April–October", "Jan-Mar": "January–March"}
    for number, (ax, period) in enumerate(zip(axes, periods, strict=True), 17):
        weather = paper.warsaw().during(period).between_hours(4, 20)
        light.isolines(ax, orientation_map(weather, azimuths=_AZIMUTHS))
        ax.plot(180, paper.PRINTED_TILTS[period], **_MARKS["the paper's"])
        ax.set_title(f"Fig. {number}: {periods[period]}")
        if ax is not axes[0]:
            ax.set(ylabel="", yticklabels=[])


def assumptions() -> Explorer:
    """What weather would make the paper right?

    Its `controls`:

    - `scattered`: Beam made diffuse (%)
    - `albedo`: Albedo ρ
    - `period`: Period on the map

    Returns
    -------
    Explorer
        A widget, to show as the last line of a cell.
    """
    year = without_night(paper.warsaw().between_hours(4, 20))
    names = list(paper.PRINTED_TILTS)

    def stage(figure: Figure) -> list[Axes]:
        chart, tilts = axes = style.panels(figure, 1.1, 1, right=0.975, gap=0.3)
        light.map_axes(chart, 90, 270)
        style.key(chart, _MARKS)
        tilts.plot(list(paper.PRINTED_TILTS.values()), range(4), **_MARKS["the paper's"])
        style.tilt_axis(tilts)
        tilts.set_yticks(range(4), [name.replace("-", "–") for name in names])
        tilts.set(ylim=(3.5, -0.5), title="The best tilt for each period")
        return axes

    def draw(axes: list[Axes], period: str, albedo: float, scattered: int) -> str:
        weather = paper.cloudier(year, scattered / 100).assuming(albedo=albedo)
        parts = {name: weather.during(name) for name in names}
        table = orientation_map(parts[period], azimuths=range(90, 271, 6))
        light.contours(axes[0], table)
        axes[0].plot(180, paper.PRINTED_TILTS[period], **_MARKS["the paper's"])
        curves = {
            name: (table if name == period else orientation_map(part, azimuths=180))[180]
            for name, part in parts.items()
        }
        ours = [curve.idxmax() for curve in curves.values()]
        axes[1].hlines(range(4), ours, list(paper.PRINTED_TILTS.values()), GREY, zorder=1)
        axes[1].plot(ours, range(4), **_MARKS["ours"], clip_on=False)
        axes[1].axhline(names.index(period), **line(BLUE, width=26), alpha=0.08)
        curve, printed = curves[period], paper.PRINTED_TILTS[period]
        sums = parts[period].data.sum()
        return (
            f"The light {controls.in_period(period)} is "
            f"{100 * sums['dhi'] / sums['ghi']:.0f} % diffuse, and our best tilt is "
            f"{curve.idxmax()}°. The paper's {printed}° gets "
            f"{100 * curve[printed] / curve.max():.1f} % of our best."
        )

    knobs = {
        "scattered": controls.slider("Beam made diffuse (%)", 0, 0, 80, 5),
        "albedo": controls.slider("Albedo ρ", paper.ALBEDO, 0.05, 0.95, 0.05),
        "period": controls.menu("Period on the map", names, "Jan-Dec"),
    }
    return Explorer(
        "What weather would make the paper right?", knobs, stage, draw, origin="modelled"
    )
