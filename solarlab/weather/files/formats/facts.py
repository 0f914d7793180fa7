"""What a format says about its table."""

import math
import re
from dataclasses import dataclass, field

from solarlab.weather.files.numerals import to_number
from solarlab.weather.files.sheet import Row, Sheet


@dataclass
class Facts:
    """None is "not stated". `clock` is the zone of the stamps, and `timezone` that of the place.

    The sun is placed `shift` hours after the middle of a row; NaN has the light decide.
    """

    format: str
    sheet: Sheet
    latitude: float | None = None
    longitude: float | None = None
    elevation: float | None = None
    name: str = ""
    timezone: str | float | None = None
    clock: str | float | None = None
    stamps: str | None = None
    shift: float = 0
    step_minutes: float | None = None
    unit: str | None = None
    day_first: bool | None = None
    plane: tuple[float, float] | None = None
    columns: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def locate(self) -> "Facts":
        """Take the site from the title rows, where each number follows its name or is under it."""
        names = {
            "latitude": "lat(?:itud[eo]?)?",
            "longitude": "lon(?:g|gitud[eo]?)?",
            "elevation": "(?:elevation|altitude)",
        }
        for key, name in names.items():
            found = number(self.stated(name))
            setattr(self, key, labelled(self.sheet.title, name) if found is None else found)
        return self

    def stated(self, name: str) -> str:
        """The cell under a name in the title rows."""
        for names, cells in zip(self.sheet.titles, self.sheet.titles[1:], strict=False):
            for heading, cell in zip(names, cells, strict=False):
                if re.fullmatch(name, heading.strip(), re.I) and sum(map(bool, names)) > 1:
                    return cell.strip()
        return ""


def number(cell: str) -> float | None:
    value = to_number(cell, "," if "," in cell else ".")
    return None if math.isnan(value) else value


def labelled(text: str, name: str) -> float | None:
    """The number after a name, as in "Latitude (deg.): 33.9 S"."""
    pattern = rf"\b{name}\b\.? ?(?:\([^)]*\))?[\s:=;,\"]*([-−+]?\d+(?:[.,]\d+)?) ?°? ?([SW]\b)?"
    match = re.search(pattern, text, re.I)
    value = number(match[1]) if match else None
    return -abs(value) if match and match[2] and value else value


def at(row: Row, place: int) -> float | None:
    return number(row[place]) if place < len(row) else None
