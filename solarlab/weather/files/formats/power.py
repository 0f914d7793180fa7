"""NASA POWER: hourly (stamped at the start), daily, monthly and climatology, as CSV or JSON."""

import re
from typing import Any

from solarlab.weather.files.formats.facts import Facts, labelled
from solarlab.weather.files.sheet import Sheet

_GHI = "ALLSKY_SFC_SW_DWN"


def read(sheet: Sheet) -> Facts | None:
    title = f"{sheet.title}\n{' '.join(sheet.header)}"
    if "NASA/POWER" not in title.upper():
        return None
    if _GHI not in title.upper():
        raise ValueError(f"It is a NASA POWER table with no irradiance. Ask for {_GHI}.")
    for name, unit in re.findall(r"^(\w+) .*\((.*)\)\W*$", title, re.M):
        sheet.units[name.upper()] = unit
    sheet.header = [
        sheet.explain(name.removesuffix("-END HEADER-").strip()) for name in sheet.header
    ]
    facts = _facts(sheet, bool(re.search(r"\bin UTC\b", title, re.I))).locate()
    facts.elevation = labelled(title, "region")
    return _timed(facts)


def read_json(data: dict[str, Any]) -> Facts | None:
    if "parameter" not in (data.get("properties") or {}):
        return None
    series = data["properties"]["parameter"]
    if _GHI not in series:
        raise ValueError(f"It is NASA POWER data with no irradiance. Ask for {_GHI}.")
    header = ["time", *(f"{name} ({data['parameters'][name]['units']})" for name in series)]
    # The year's own mean stands among the months, as "ANN" or as a thirteenth month.
    keys = [key for key in series[_GHI] if key != "ANN" and not re.fullmatch(r"\d{4}13", key)]
    sheet = Sheet.of_rows(
        header, ([key, *(each.get(key) for each in series.values())] for key in keys)
    )
    facts = _facts(sheet, data["header"].get("time_standard") == "UTC")
    facts.longitude, facts.latitude, facts.elevation = [*data["geometry"]["coordinates"], None][:3]
    return _timed(facts)


def _facts(sheet: Sheet, utc: bool) -> Facts:
    return Facts("NASA POWER", sheet, stamps="start", clock=0 if utc else None)


def _timed(facts: Facts) -> Facts:
    """Its "local solar time" is the whole-hour zone nearest the longitude."""
    if facts.clock is None and facts.longitude is not None:
        facts.clock = round(facts.longitude / 15)
    return facts
