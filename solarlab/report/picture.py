"""A study's picture: the map with "you are here", and the months."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solarlab.collectors.base import bearing
from solarlab.optimise import orientation_map
from solarlab.plots import light, style
from solarlab.plots.style import BLUE, INK, RED, dot, line
from solarlab.report.options import BEST, TWO_AXES, YOURS
from solarlab.report.study import Study
from solarlab.site import equator_azimuth
from solarlab.weather import Weather
from solarlab.weather.core import is_whole_year

HEIGHT = 3.1
DESCRIPTION = (
    "The light on every fixed plane, with your panel marked; and the electricity in each month."
)


def stage(figure: Figure, weather: Weather, top: float) -> list[Axes]:
    """What stays still while the roof moves. `top` is the most kWh in any month."""
    chart, months = axes = style.panels(figure, 1.25, 1, left=0.07, gap=0.22)
    table = orientation_map(weather, per_year=is_whole_year(weather))
    middle = equator_azimuth(weather.site)
    light.map_axes(chart, middle - 180, middle + 180)
    light.contours(chart, table if middle else light.north_in_the_middle(table))
    style.key(chart, {"most light on a fixed plane": dot(INK, "*", 13), "you are here": dot(RED)})
    style.month_axis(months)
    months.set(ylim=(0, 1.08 * top or 1), ylabel="kWh for each kWp")
    style.key(
        months,
        {"yours": style.swatch(BLUE), BEST: dot(INK, "D", 6), TWO_AXES: line(RED, "--", 1.3)},
    )
    return axes


def marks(axes: list[Axes], study: Study) -> None:
    chart, months = axes
    if study.roof:
        azimuth = bearing(study.roof.azimuth, study.weather.site)
        across = azimuth if azimuth <= chart.get_xlim()[1] else azimuth - 360
        chart.plot(across, study.roof.tilt, **dot(RED, size=11), clip_on=False)
        months.vlines(range(1, 13), 0, study.by_month(YOURS), BLUE, linewidth=13)
    months.plot(study.by_month(BEST), **dot(INK, "D", 6))
    months.plot(study.by_month(TWO_AXES), **line(RED, "--", 1.3))


def top_of(study: Study) -> float:
    return float(max(study.by_month(name).max() for name in (TWO_AXES, "flat")))


def draw(figure: Figure, study: Study) -> None:
    marks(stage(figure, study.weather, top_of(study)), study)
