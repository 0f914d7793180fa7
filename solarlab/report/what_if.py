"""A study as text, JSON, CSV, and the Python that repeats it."""

import json
import math
import re
import textwrap
from dataclasses import asdict
from typing import Any

from solarlab.collectors import Fixed, Reflector, Seasonal
from solarlab.collectors.base import Collector, bearing
from solarlab.energy import Comparison
from solarlab.report.study import UPPER_BOUND, Study
from solarlab.site import Site
from solarlab.weather.core import bullet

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
        f"{row.electricity:.0f} kWh/kWp" + f", {UPPER_BOUND}" * row.upper_bound
        for row in table.itertuples()
    ]
    lines = [f"{study.weather.site}: light and electricity {study.span}", ""]
    lines += [
        repr(Comparison(table[["setting", "irradiation", "gain"]].assign(electricity=made))),
        "",
    ]
    lines += [*_monthly_moves(study.rows["monthly moves"].collector, study.weather.site), ""]
    if money and study.priced:
        cells = {
            labelled(name, row): {c: money_cell(c, row[c]) for c in MONEY}
            for name, row in study.ranked.iterrows()
        }
        lines += [
            "For each kWp:",
            repr(Comparison(list(cells.values()), list(cells))),
            "",
            textwrap.fill(study.verdict, 92),
            "",
        ]
    lines.append(
        f'Gains are in light, over "{table.index[0]}". Azimuth: north 0°, east 90°, south 180°.'
    )
    return "\n".join(lines + [bullet(note) for note in study.assumptions(money)])


def as_json(study: Study, money: bool) -> str:
    described = {}
    for name, row in study.table.iterrows():
        digits = {"irradiation": 2, "gain": 5, "electricity": 2} | dict.fromkeys(
            MONEY if money and study.priced else (), 4
        )
        described[name] = (
            _angles(study.rows[name].collector, study.weather.site)
            | {
                key: round(row[key], n) if math.isfinite(row[key]) else None
                for key, n in digits.items()
            }
            | {"upper_bound": bool(row["upper_bound"]), "per_year": study.priced}
        )
    return json.dumps(described, indent=2)


def as_csv(study: Study) -> str:
    """Every cell is a number or the package's own words, so none can be taken for a formula."""
    table = study.ranked.replace(math.inf, math.nan).assign(per_year=study.priced)
    return table.round(4).to_csv(index_label="option", lineterminator="\n")


def as_python(study: Study) -> str:
    """With each option written out, so that it runs at once and is easy to change."""
    weather, prices = study.weather, study.prices
    lines = ["import solarlab as sl", "", f"weather = {study.loading}"]
    lines.append(
        f"weather = weather.assuming(sky={weather.sky!r}, albedo={weather.albedo}, "
        f"horizon={weather.horizon})"
    )
    lines.append("offers = {")
    for name, offer in study.offers.items():
        collector = re.sub(r"\b(?=[A-Z]\w+\()", "sl.", " ".join(repr(offer.collector).split()))
        lines.append(
            f"    {name!r}: sl.Offer({collector}, cost={offer.cost}, upkeep={offer.upkeep}),"
        )
    terms = f"price={prices.price}, years={prices.years}, rate={prices.rate}"
    answer = f"sl.appraise(weather, offers, {terms})"
    if not study.priced:
        answer = "sl.compare(weather, {name: offer.collector for name, offer in offers.items()})"
    return "\n".join([*lines, "}", f"result = {answer}", "print(result)", ""])


def _angles(collector: Any, site: Site) -> dict[str, Any]:
    """`tilt` and `azimuth`, which are None if they move, and whatever else sets the collector."""
    if isinstance(collector, Seasonal):
        seasons = {period: _angles(each, site) for period, each in collector.seasons.items()}
        taken = {key: {each[key] for each in seasons.values()} for key in ("tilt", "azimuth")}
        return {k: v.pop() if len(v) == 1 else None for k, v in taken.items()} | {
            "seasons": seasons
        }
    if isinstance(collector, Fixed | Reflector):
        return asdict(collector) | {"azimuth": bearing(collector.azimuth, site)}
    return {"tilt": None, "azimuth": None} | asdict(collector)


def _monthly_moves(collector: Collector, site: Site) -> list[str]:
    angles = _angles(collector, site)
    months = angles["seasons"]
    lines = ["On the 1st of" + "".join(f"{month:>6}" for month in months)]
    for key in ("tilt", "azimuth")[: 1 + (angles["azimuth"] is None)]:
        lines.append(f"{key:13}" + "".join(f"{each[key]:5g}°" for each in months.values()))
    return lines
