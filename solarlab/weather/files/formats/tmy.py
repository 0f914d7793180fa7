"""NREL's typical meteorological years, TMY2 and TMY3: hour-ending, in standard time."""

import re

from solarlab.weather.files.formats.facts import Facts, at
from solarlab.weather.files.sheet import Sheet
from solarlab.weather.files.source import Text

_TMY2_TITLE = re.compile(
    r"\s*\d{5} (.{1,26}?) +(-?\d+) +([NS]) +(\d+) +(\d+) +([EW]) +(\d+) +(\d+) +(-?\d+) *[\r\n]"
)
_TMY2_FIELDS = {"year": (1, 3), "month": (3, 5), "day": (5, 7), "hour": (7, 9), "ghi": (17, 21)}
_TMY2_FIELDS |= {"dni": (23, 27), "dhi": (29, 33), "temp_air": (67, 71), "wind_speed": (95, 98)}


def read_tmy3(sheet: Sheet) -> Facts | None:
    header = " ".join(sheet.header).upper()
    if not ("MM/DD/YYYY" in header and "ETRN" in header):
        return None
    facts = Facts("TMY3", sheet, stamps="end", step_minutes=60)
    title = next(
        (
            [cell for cell in row if cell.strip()]
            for row in reversed(sheet.titles)
            if sum(map(bool, row)) >= 7
        ),
        [],
    )
    if title:
        facts.timezone, facts.latitude, facts.longitude, facts.elevation = (
            at(title[-4:], n) for n in range(4)
        )
        facts.clock, facts.name = facts.timezone, title[1].strip().title()
    # A spreadsheet may have turned the dates round, which a day or two cannot show.
    facts.day_first = False if len(sheet.sample) < 48 else None
    return facts


def read_tmy2(text: Text) -> Facts | None:
    title = _TMY2_TITLE.match(text.start())
    if not title:
        return None
    rows = []
    for number, line in enumerate(text.lines(), 1):
        if number > 1 and line.strip():
            try:
                row = [float(line[first:last]) for first, last in _TMY2_FIELDS.values()]
            except ValueError:
                raise ValueError(
                    f"It is a TMY2 file that is cut off or damaged at line {number}."
                ) from None
            rows.append([1900 + row[0], *row[1:7], row[7] / 10, row[8] / 10])
    if not rows:
        raise ValueError("It is a TMY2 file that is cut off before its data. Download it again.")
    latitude, longitude = (
        (int(title[n + 1]) + int(title[n + 2]) / 60) * (1 if title[n] in "NE" else -1)
        for n in (3, 6)
    )
    sheet, zone = Sheet.of_rows(list(_TMY2_FIELDS), rows), int(title[2])
    name = re.sub(r"\s+\w\w$", "", title[1]).title()
    return Facts(
        "TMY2", sheet, latitude, longitude, int(title[9]), name, zone, zone, "end", 0, 60, "W/m2"
    )
