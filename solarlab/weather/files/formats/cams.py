"""The Copernicus radiation service, CAMS: Wh/m² in each interval, in UTC or in true solar time."""

import re

from solarlab.weather.files.formats.facts import Facts
from solarlab.weather.files.sheet import Sheet


def read(sheet: Sheet) -> Facts | None:
    if not sheet.header or not sheet.header[0].lower().startswith("observation period"):
        return None
    solar = re.search(r"Time reference: True solar", sheet.title, re.I)
    facts = Facts(
        "CAMS", sheet, clock="solar" if solar else 0, stamps="start", unit="Wh/m2/row"
    ).locate()
    if "ghi" not in map(str.lower, sheet.header):
        raise ValueError(
            "It is CAMS's clear-sky model, with no clouds in it. Ask for the all-sky data."
        )
    return facts
