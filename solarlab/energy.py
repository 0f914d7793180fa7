"""Light on a collector, its sums, and comparisons between collectors."""

import itertools
import math
import re
from collections.abc import Mapping
from typing import Any, overload

import pandas as pd

from solarlab import _checks
from solarlab._types import Array
from solarlab.collectors.base import COMPONENTS, Collector, Received, check_collector
from solarlab.trig import arccosd
from solarlab.weather.core import Weather, check_weather
from solarlab.weather.record import dates_of

__all__ = ["compare", "irradiance", "irradiation"]


def irradiance(weather: Weather, collector: Collector) -> pd.DataFrame:
    """W/m² on the collector in each sample: `beam`, `sky`, `ground`, `mirror` and `total`.

    `sky` includes the circumsolar glow.
    """
    received = received_by(weather, collector)
    columns = {name: getattr(received, name) for name in (*COMPONENTS, "total")}
    return pd.DataFrame(columns, weather._times)


@overload
def irradiation(
    weather: Weather, collector: Collector, by: None = None, per_year: bool = False
) -> float: ...
@overload
def irradiation(
    weather: Weather, collector: Collector, by: str, per_year: bool = False
) -> pd.Series: ...
def irradiation(
    weather: Weather, collector: Collector, by: str | None = None, per_year: bool = False
) -> float | pd.Series:
    """kWh/m² on the collector, summed over the weather's span.

    `by` gives a Series instead: for each "year", "month" (1 to 12), "day" (dates) or "hour" of the
    clock. `per_year` averages over the years held, and refuses less than a year.

    >>> from solarlab import Fixed, load_weather
    >>> round(irradiation(load_weather("Greensboro"), Fixed(32)), -1)
    1780.0
    """
    return summed(weather, received_by(weather, collector).total, "irradiation", by, per_year)


def summed(weather: Weather, power: Array, name: str, by: str | None, per_year: bool) -> Any:
    """kWh from each sample's W."""
    energy = power * weather._kilohours(per_year)
    if by is None:
        return float(energy.sum())
    by = _checks.choice("by", by, ("year", "month", "day", "hour"))
    if by in ("day", "year") and per_year and weather.years > 1:
        raise ValueError(f'by="{by}" keeps the years apart, so leave per_year out.')
    keys = dates_of(weather._times) if by == "day" else getattr(weather._times, by)
    return pd.Series(energy, name=name).groupby(keys).sum().rename_axis(by)


def compare(
    weather: Weather, collectors: Mapping[str, Collector], per_year: bool = False
) -> pd.DataFrame:
    """A row for each named collector: `setting`, `irradiation` in kWh/m², and `gain`.

    The gain is over the first row. It is stored as a fraction, and shown as a percentage.
    """
    if not isinstance(collectors, Mapping) or not collectors:
        raise ValueError(
            f"collectors is {_checks.brief(collectors)}, but must give at least one a name, as in "
            '{"my roof": Fixed(20, 135)}.'
        )
    for name, collector in collectors.items():
        check_collector(collector, repr(name))
    sums = [irradiation(weather, each, per_year=per_year) for each in collectors.values()]
    columns = {
        "setting": [each._setting(weather.site) for each in collectors.values()],
        "irradiation": sums,
        "gain": [each / sums[0] - 1 if sums[0] else math.inf if each else 0.0 for each in sums],
    }
    return Comparison(columns, index=list(collectors))


def received_by(weather: Weather, collector: Collector) -> Received:
    check_weather(weather)
    check_collector(collector)
    return collector._receive(weather)


def incidence_on(weather: Weather, collector: Collector) -> Array:
    """The angle θ in each sample."""
    cosine = (received_by(weather, collector).normal * weather._light.to_sun).sum(axis=1)
    return arccosd(cosine.clip(-1, 1))


def _folded(text: str, width: int) -> list[str]:
    """Lines that break only after a semicolon or a comma."""
    lines: list[str] = []
    for clause in re.split(r"(?<=;) ", text):
        for piece in [clause] if len(clause) <= width else re.split(r"(?<=,) ", clause):
            fits = lines and len(lines[-1]) + len(piece) < width
            lines.append(f"{lines.pop()} {piece}" if fits else piece)
    return lines


class Comparison(pd.DataFrame):  # type: ignore[misc]
    """A DataFrame that shows its units. Anything derived from it is a plain DataFrame."""

    def _shown(self) -> pd.DataFrame:
        units = {
            "irradiation": lambda x: f"{x:.{0 if x >= 100 else 1 if x >= 10 else 2}f} kWh/m²",
            "electricity": lambda x: x if isinstance(x, str) else f"{x:.0f} kWh/kWp",
            "gain": lambda x: f"{100 * x:+z.1f} %",
        }
        return pd.DataFrame({name: self[name].map(units.get(name, str)) for name in self})

    def __repr__(self) -> str:
        """Words to the left and numbers to the right, with a long setting on several lines."""
        shown = self._shown()
        rows: list[tuple[str, ...]] = []
        for cells in [("", *map(str, shown.columns)), *shown.itertuples(name=None)]:
            folded = [
                _folded(str(cell), 50 if name == "setting" else 20)
                for name, cell in zip(["", *shown], cells, strict=True)
            ]
            rows += itertools.zip_longest(*folded, fillvalue="")
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        sides = ["<", *("<" if name == "setting" else ">" for name in shown)]
        layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
        return "\n".join(layout.format(*row).rstrip() for row in rows)

    def _repr_html_(self) -> str:
        # The classes stop Jupyter from reading a name with two dollar signs as mathematics.
        html = self._shown().to_html(border=0, classes="tex2jax_ignore mathjax_ignore")
        return re.sub(r"<td>(?=[-+\d])", '<td style="white-space: nowrap">', html)
