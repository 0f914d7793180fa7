"""The National Solar Radiation Data Base, and the System Advisor Model's CSV."""

from solarlab.weather.files.formats.facts import Facts, number
from solarlab.weather.files.sheet import Sheet


def read(sheet: Sheet) -> Facts | None:
    facts = Facts("NSRDB/SAM", sheet).locate()
    facts.clock = number(facts.stated("time ?zone|tz"))
    if facts.clock is None or facts.latitude is None:
        return None
    local = number(facts.stated("local time zone"))
    facts.timezone, facts.name = (
        facts.clock if local is None else local,
        facts.stated("city").strip("-"),
    )
    # The satellite sees instants. In SAM's other files, what the hour means is left to the light.
    if facts.stated("source").upper() == "NSRDB" and "minute" in map(str.lower, sheet.header):
        facts.stamps = "middle"
    return facts
