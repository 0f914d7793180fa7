"""EnergyPlus weather files: hour-ending, in standard time."""

import math
import re
from collections.abc import Iterator

from solarlab.periods import YEAR
from solarlab.weather.files.formats.facts import Facts, at, labelled
from solarlab.weather.files.sheet import Row, Sheet

TITLES = "#|LOCATION|DESIGN COND|TYPICAL|GROUND TEMP|HOLIDAYS|COMMENTS|DATA PERIODS"
_COLUMNS = {"year": 0, "month": 1, "day": 2, "hour": 3, "minute": 4, "temp_air": 6}
_COLUMNS |= {"ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21}


def read(sheet: Sheet) -> Facts | None:
    lines = sheet.titles
    location = next((row for row in lines if row and row[0].upper().startswith("LOCATION")), None)
    if (
        location is None
        or len(location) < 10
        or not re.search("DATA PERIODS|COMMENTS", str(lines), re.I)
    ):
        return None
    # A name with a comma in it moves the numbers along, so count from the end.
    numbers = [cell for cell in location if cell.strip()][-4:]
    latitude, longitude, zone, elevation = (at(numbers, place) for place in range(4))
    periods = next((row for row in lines if row and row[0].upper().startswith("DATA PERIODS")), [])
    per_hour, whole = max(at(periods, 2) or 1, 1), sheet.rows

    def dated() -> Iterator[Row]:
        for row in whole():
            if row[0].strip().isdigit() and len(row) > 4:
                minute = str(((at(row, 4) or 60) - 60) * (per_hour > 1))
                yield [row[0] if int(row[0]) else str(YEAR), *row[1:4], minute, *row[5:]]
            else:
                yield [] if len(row) > 4 else row

    facts = Facts(
        "EPW", sheet, latitude, longitude, elevation, location[1].strip(), zone, zone, "end"
    )
    facts.step_minutes = 60 / per_hour
    facts.unit = "W/m2"
    title = f"{sheet.title} {' '.join(sheet.header)}"
    names = {column: name for name, column in _COLUMNS.items()}
    sheet.header, sheet.rows = [names.get(column, "") for column in range(22)], dated
    sheet.sample = [row for row, _ in zip(dated(), sheet.sample, strict=False) if row]
    offset = labelled(title, "Irradiance Time Offset")
    if offset is not None or "ECMWF/ERA" in location:
        # Whatever zone its first line gives, PVGIS writes instants in UTC.
        facts.format, facts.name, facts.clock = "PVGIS's EPW, whose hours are UTC", "", 0
        facts.stamps, facts.shift = "middle", math.nan if offset is None else offset
    return facts
