"""One reader a format. Each gives the `Facts` of what it recognises, and None for anything else."""

import json
import re
from typing import Any

from solarlab.weather.files.formats import cams, epw, nsrdb, open_meteo, power, pvgis, tmy
from solarlab.weather.files.formats.facts import Facts, number
from solarlab.weather.files.sheet import Sheet, find_table
from solarlab.weather.files.source import Text

PLAIN = "a plain table"
_LARGE = 30 * 10**6


def recognise(text: Text) -> Facts:
    if re.match(r"\s*(\{|\[\s*[\[{\]])", text.start()):
        return _from_json(parse_json(text))
    if facts := tmy.read_tmy2(text):
        return facts
    sheet = find_table(
        text.lines,
        titles=epw.TITLES if re.search(r'(?im)^\W*LOCATION"?[,;\t]', text.start(500)) else "#",
    )
    sheet.large, sheet.done = text.size > _LARGE, lambda: text.file.tell() / text.size
    readers = (
        epw.read,
        tmy.read_tmy3,
        nsrdb.read,
        power.read,
        open_meteo.read,
        cams.read,
        pvgis.read,
    )
    return next(filter(None, (read(sheet) for read in readers)), None) or _plain(sheet)


def parse_json(text: Text) -> Any:
    try:
        return json.loads(text.whole())
    except json.JSONDecodeError as error:
        raise ValueError(
            f"It is JSON that is cut off or damaged, at line {error.lineno}."
        ) from None
    except RecursionError:
        raise ValueError("It is JSON, but nested too deeply to be weather.") from None


def _plain(sheet: Sheet) -> Facts:
    facts = Facts(PLAIN, sheet).locate()
    zone = re.search(
        r"\b(?:UTC|GMT)(?: ?([-+]\d\d?)(?::?(\d\d))?)?\b",
        " ".join(sheet.header).replace("_", " "),
        re.I,
    )
    if zone:
        hours = int(zone[1] or 0)
        facts.clock = hours + int(zone[2] or 0) / (60 if hours >= 0 else -60)
    if (
        "/" in sheet.sample[0][0]
        and sheet.sample[0][0].count(":") >= 2
        and len(sheet.sample[0][0]) > 30
    ):
        facts.stamps = "start"
    return facts


def _from_json(data: Any) -> Facts:
    if (
        isinstance(data, list)
        and len(data) > 1
        and all(isinstance(d, dict) and "generationtime_ms" in d for d in data)
    ):
        raise ValueError(open_meteo.SEVERAL_PLACES)
    if isinstance(data, dict):
        try:
            found = pvgis.read_json(data) or power.read_json(data) or open_meteo.read_json(data)
        except (KeyError, TypeError, AttributeError, IndexError, StopIteration) as error:
            raise ValueError(
                f"It is weather as JSON, but a part is missing or changed: {error}."
            ) from None
        if found:
            for key in ("latitude", "longitude", "elevation"):
                setattr(found, key, number(str(getattr(found, key))))
            return found
        if reason := data.get("reason") or data.get("message") or data.get("messages"):
            raise ValueError(f"It seems to be a server's error message: {str(reason)[:200]!r}.")
    raise ValueError("It is JSON, but not from PVGIS, NASA POWER or Open-Meteo. Give a CSV table.")
