"""A study as JSON and as CSV."""

import json
import math

from solarlab.report.study import Study
from solarlab.report.text import MONEY


def as_json(study: Study, money: bool) -> str:
    described = {}
    for name, row in study.table.iterrows():
        digits = {"irradiation": 2, "gain": 5, "electricity": 2} | dict.fromkeys(
            MONEY if money and study.priced else (), 4
        )
        described[name] = (
            study.rows[name].collector.settings(study.weather.site)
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
