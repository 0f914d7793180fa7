"""Open-Meteo: means over the time before each stamp, with one UTC offset for the whole file."""

import re
from itertools import takewhile
from typing import Any

from solarlab.weather.files.formats.facts import Facts, number
from solarlab.weather.files.sheet import Sheet

SEVERAL_PLACES = "It is Open-Meteo data for several places. Download one at a time."


def read(sheet: Sheet) -> Facts | None:
    facts = Facts("Open-Meteo", sheet).locate()
    offset = number(facts.stated("utc_offset_seconds"))
    if offset is None:
        return None
    if "location_id" in sheet.header:
        raise ValueError(SEVERAL_PLACES)
    # A daily table may follow the hourly one.
    whole = sheet.rows
    sheet.rows = lambda: takewhile(lambda row: "time" not in map(str.lower, row), whole())
    sheet.sample = sheet.sample[
        : sum(1 for row, _ in zip(sheet.rows(), sheet.sample, strict=False) if any(row))
    ]
    return _completed(facts, offset, facts.stated("timezone"))


def read_json(data: dict[str, Any]) -> Facts | None:
    if "utc_offset_seconds" not in data:
        return None
    blocks = [name for name in ("minutely_15", "hourly", "daily") if name in data]
    name = next(
        (n for n in blocks if re.search("radiation|irradiance", str(list(data[n])))), blocks[0]
    )
    header = [f"{key} ({data.get(f'{name}_units', {}).get(key, '')})" for key in data[name]]
    sheet = Sheet.of_rows(header, zip(*data[name].values(), strict=False))
    facts = Facts("Open-Meteo", sheet, data["latitude"], data["longitude"], data.get("elevation"))
    return _completed(facts, data["utc_offset_seconds"], data.get("timezone", ""))


def _completed(facts: Facts, offset: float, zone: str) -> Facts:
    facts.clock, facts.timezone = offset / 3600, zone if "/" in zone else None
    header = [re.sub(r"(?<=\w) (?=\w)", "_", name).lower() for name in facts.sheet.header]
    # Instants and means stand for different moments, so they are never mixed.
    means = any(
        re.match(r"(shortwave_radiation|global_tilted_irradiance)(?!_instant)", name, re.I)
        for name in header
    )
    means = means or not any("_instant" in name.lower() for name in header)
    facts.sheet.header = [
        "" if re.search("radiation|irradiance", name) and ("_instant" in name) == means else name
        for name in header
    ]
    facts.stamps = "end" if means else "middle"
    return facts
