"""PVGIS: typical years, hourly series and monthly sums, as CSV or JSON. Its times are UTC."""

import math
import re
from typing import Any

from solarlab.weather.files.formats.facts import Facts, labelled, number
from solarlab.weather.files.sheet import Sheet

_HORIZON = "It is PVGIS's horizon, with no irradiance. Give it as the horizon, not as the weather."


def read(sheet: Sheet) -> Facts | None:
    names = {name.lower() for name in sheet.header}
    if "h_hor" in names:
        raise ValueError(_HORIZON)
    hourly = names & {"g(h)", "g(i)", "gb(i)"} and re.fullmatch(
        r"\d{8}:\d{4}", sheet.sample[0][0].strip()
    )
    if not (
        hourly
        or (
            names & {"h(h)_m", "h_sun", "time(utc)"} and names & {"h(h)_m", "g(h)", "g(i)", "gb(i)"}
        )
    ):
        return None
    facts = Facts("PVGIS", sheet).locate()
    plane = labelled(sheet.title, "(?<!optimal )slope"), labelled(sheet.title, "azimuth")
    return _completed(facts, labelled(sheet.title, "Irradiance Time Offset"), *plane)


def read_json(data: dict[str, Any]) -> Facts | None:
    if not {"inputs", "outputs"} <= set(data):
        return None
    outputs, inputs = data["outputs"], data["inputs"]
    if "horizon_profile" in outputs:
        raise ValueError(_HORIZON)
    rows = next(
        (
            outputs[key]
            for key in ("tmy_hourly", "hourly", "monthly")
            if isinstance(outputs.get(key), list)
        ),
        None,
    )
    if not rows:
        raise ValueError(
            "It is a PVGIS result with no series of light. Ask for the TMY, hourly or monthly data."
        )
    sheet = Sheet.of_rows(list(rows[0]), ([row.get(key) for key in rows[0]] for row in rows))
    where = inputs["location"]
    facts = Facts("PVGIS", sheet, where["latitude"], where["longitude"], where.get("elevation"))
    fixed = inputs.get("mounting_system", {}).get("fixed", {})
    plane = (fixed.get(key, {}).get("value") for key in ("slope", "azimuth"))
    return _completed(facts, where.get("irradiance_time_offset"), *plane)


def _completed(facts: Facts, offset: float | None, slope: Any = None, azimuth: Any = None) -> Facts:
    names = {name.lower() for name in facts.sheet.header}
    offset, slope, azimuth = (number(str(each)) for each in (offset, slope, azimuth))
    facts.clock, facts.stamps, facts.step_minutes = 0, "middle", 60
    facts.unit = "kWh/m2/month" if "month" in names else "W/m2"
    if "month" in names and "h(h)_m" not in names:
        raise ValueError("It is PVGIS's monthly data with no horizontal light. Ask for that too.")
    if "g(h)" in names:
        # A typical year's stamps are whole hours, but the satellite passed some minutes later.
        facts.shift = math.nan if offset is None else offset
    if slope is not None and azimuth is not None:
        facts.plane = slope, (azimuth + 180) % 360
    return facts
