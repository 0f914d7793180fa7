"""A study as the command prints it."""

import math
import textwrap
from typing import Any

from solarlab.notes import bullet
from solarlab.report.options import MONTHLY
from solarlab.report.study import Study
from solarlab.report.verdict import UPPER_BOUND, assumptions, heading, span, verdict
from solarlab.tables import Comparison

MONEY = {
    "cost": "{:.0f}",
    "payback": "{:.1f} years",
    "cost_per_kwh": "{:.3f}",
    "net_value": "{:z.0f}",
}


def labelled(name: str, row: Any) -> str:
    return f"{name} ({UPPER_BOUND})" if row["upper_bound"] else name


def money_cell(column: str, value: float) -> str:
    return MONEY[column].format(value) if math.isfinite(value) else "never"


def as_text(study: Study, money: bool) -> str:
    table = study.table
    made = [
        f"{row.electricity:.0f} kWh/kWp" + (f", {UPPER_BOUND}" if row.upper_bound else "")
        for row in table.itertuples()
    ]
    lines = [f"{heading(study)}: light and electricity {span(study)}", ""]
    lines += [
        repr(Comparison(table[["setting", "irradiation", "gain"]].assign(electricity=made))),
        "",
    ]
    lines += [*_monthly_moves(study), ""]
    if money and study.priced:
        cells = {
            labelled(name, row): {c: money_cell(c, row[c]) for c in MONEY}
            for name, row in study.ranked.iterrows()
        }
        lines += [
            "For each kWp:",
            repr(Comparison(list(cells.values()), list(cells))),
            "",
            textwrap.fill(verdict(study), 92),
            "",
        ]
    lines.append(
        f'Gains are in light, over "{table.index[0]}". Azimuth: north 0°, east 90°, south 180°.'
    )
    return "\n".join(lines + [bullet(note) for note in assumptions(study, money)])


def _monthly_moves(study: Study) -> list[str]:
    angles = study.rows[MONTHLY].collector.settings(study.weather.site)
    months = angles["seasons"]
    lines = ["On the 1st of" + "".join(f"{month:>6}" for month in months)]
    for key in ["tilt", "azimuth"] if angles["azimuth"] is None else ["tilt"]:
        lines.append(f"{key:13}" + "".join(f"{each[key]:5g}°" for each in months.values()))
    return lines
