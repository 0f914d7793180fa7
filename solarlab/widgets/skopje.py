"""The Skopje paper's figures, redrawn, and its Table 2 under each of its misprints."""

from functools import cache

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from solarlab.papers import golubovska as paper
from solarlab.plots import pen, style
from solarlab.plots.picture import pictured
from solarlab.plots.style import BLUE, GREY, INK, RED, dot, line
from solarlab.widgets import _controls as controls
from solarlab.widgets._explorer import Explorer

__all__ = ["figures_5_and_6", "table_2"]

_BANDS = {
    "over 10° flatter": "#2166AC",
    "4° to 10° flatter": "#67A9CF",
    "2° or 3° flatter": "#C7E0EE",
    "within 1°": "#F7F7F7",
    "2° or 3° steeper": "#FDDBC7",
    "4° to 10° steeper": "#EF8A62",
    "over 10° steeper": "#B2182B",
}
_EDGES = [-99, -10.5, -3.5, -1.5, 1.5, 3.5, 10.5, 99]


@pictured(3.9, "Best daily and monthly tilts, for every 5° of latitude from 0° to 90°.")
def figures_5_and_6(figure: Figure) -> None:
    daily, monthly = axes = style.panels(figure, 1, 1, gap=0.2)
    ours, printed = paper.recompute_table_2().iloc[:, :12], paper.printed_table_2().iloc[:, :12]
    for latitude in ours.index:
        named = latitude % 15 == 0
        look = line(BLUE, width=1.4) if named else line("#B9CFE0", width=0.8)
        tilts = paper.daily_tilts(latitude)
        daily.plot(tilts, **look)
        monthly.plot(range(1, 13), ours.loc[latitude], **look)
        if named:
            monthly.plot(range(1, 13), printed.loc[latitude], **dot(INK, size=5))
            if latitude > 15:
                pen.tag(daily, (172, tilts[172]), f"{latitude}° N", BLUE, size=8)
    daily.plot(paper.daily_tilts(42), **line(RED))
    style.year_axis(daily)
    style.month_axis(monthly)
    for ax, title in zip(axes, ("Fig. 5: each day", "Fig. 6: each month"), strict=True):
        style.degree_ticks(ax.yaxis, range(0, 91, 15))
        ax.set(ylim=(-2, 104), ylabel="Best tilt", title=title)
    style.key(daily, {"Skopje, 42° N": line(RED)}, loc="upper center")
    style.key(monthly, {"printed in Table 2": dot(INK, size=5)}, loc="upper center")


def table_2() -> Explorer:
    """Which calculation made Table 2?

    Its `controls`:

    - `confined`: Tilt within latitude ± 23.45°
    - `diffuse`: Diffuse light
    - `hottel`: Hottel's constants as printed
    - `time`: Equation of time as printed
    - `arcsine`: Sun's azimuth by arcsine

    Returns
    -------
    Explorer
        A widget, to show as the last line of a cell.
    """
    printed = paper.printed_table_2()
    rows, columns = np.nonzero(printed.notna().to_numpy())
    numbers = [f"{tilt:.0f}" for tilt in printed.to_numpy()[rows, columns]]
    shades = ListedColormap(list(_BANDS.values())).with_extremes(bad="#4A5570")

    @cache
    def recomputed(**switches: object) -> tuple[pd.DataFrame, float]:
        return paper.recompute_table_2(**switches), paper.pv_energy(42, 0.2, **switches)["yearly"]

    def stage(figure: Figure) -> list[Axes]:
        ax = figure.add_axes((0.07, 0.02, 0.73, 0.91))
        ax.set_xticks(range(19), printed.columns, size=8.5)
        ax.set_yticks(range(19), [f"{latitude}°" for latitude in printed.index], size=8.5)
        ax.tick_params(length=0, labeltop=True, labelbottom=False)
        ax.set(xlim=(-0.5, 18.5), ylim=(18.5, -0.5), ylabel="Latitude")
        ax.grid(visible=False)
        entries = {n: style.swatch(c) for n, c in (_BANDS | {"polar night": "#4A5570"}).items()}
        title = "The paper's tilts.\nOurs are:"
        style.key(ax, entries, loc="upper left", bbox_to_anchor=(1.02, 1), title=title)
        return [ax]

    def colours(
        axes: list[Axes], hottel: bool, time: bool, arcsine: bool, diffuse: str, confined: bool
    ) -> str:
        ours, energy = recomputed(
            printed_hottel=hottel,
            printed_time=time,
            arcsine_azimuth=arcsine,
            diffuse=diffuse,
            confined=confined,
        )
        miss, edges = (ours - printed).to_numpy(), np.arange(20) - 0.5
        norm = BoundaryNorm(_EDGES, shades.N)
        axes[0].pcolormesh(edges, edges, miss, cmap=shades, norm=norm, edgecolors="white", lw=0.3)
        inks = np.where(abs(miss[rows, columns]) < 10.5, INK, "white")
        pen.many_texts(axes[0], columns, rows, numbers, inks.tolist(), 7.5)
        axes[0].vlines([11.5, 15.5, 17.5], -0.5, 18.5, GREY, linewidth=1.2)
        exact, near, fair = ((abs(miss) <= most).sum() for most in (0, 1, 3))
        return (
            f"Of the {np.isfinite(miss).sum()} cells, {exact} are exact, {near} within "
            f"1° and {fair} within 3°. Our yearly tilt at 40° N is {ours.at[40, 'year']:.0f}°, and "
            f"a fixed panel in Skopje makes {energy:.1f} kWh/m² of electricity."
        )

    lights = [("left out", "none"), ("as printed", "printed"), ("correct", "correct")]
    knobs = {
        "confined": controls.switch("Tilt within latitude ± 23.45°", True),
        "diffuse": controls.menu("Diffuse light", lights, "none"),
        "hottel": controls.switch("Hottel's constants as printed", True),
        "time": controls.switch("Equation of time as printed", True),
        "arcsine": controls.switch("Sun's azimuth by arcsine", False),
    }
    return Explorer("Which calculation made Table 2?", knobs, stage, colours, height=4.4)
