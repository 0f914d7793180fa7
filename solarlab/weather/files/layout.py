"""Which column of a sheet holds what."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from solarlab import _checks
from solarlab.errors import InputError
from solarlab.periods import MONTHS
from solarlab.weather.files import dates, numerals
from solarlab.weather.files.columns import LIGHTS, QUANTITIES, is_other, quantity, time_part
from solarlab.weather.files.sheet import Row, Sheet

_MOST_PARTS = 8


@dataclass
class Layout:
    """Which column holds what."""

    values: dict[str, int]
    # How each is written ("text", "unix" or "serial"), and whether it gives "date" and "time".
    stamps: dict[int, tuple[str, set[str]]] = field(default_factory=dict)
    parts: list[int] = field(default_factory=list)
    named: dict[str, int] = field(default_factory=dict)


def heading_of(sheet: Sheet, column: int) -> str:
    return sheet.header[column] if column < len(sheet.header) else ""


def cells_of(rows: list[Row], column: int) -> list[str]:
    return [row[column] if column < len(row) else "" for row in rows]


def upright(sheet: Sheet) -> Sheet:
    """A table with the months across, turned so that they run down."""
    months = {
        dates.month_named(re.sub(r"[\s(\[].*", "", name)): n for n, name in enumerate(sheet.header)
    }
    across = [months[month] for month in range(1, 13) if month in months]
    if len(across) < 12:
        numbered = [
            n for n, cell in enumerate(sheet.sample[0]) if numerals.NUMBER.fullmatch(cell.strip())
        ]
        counts = [numerals.to_number(sheet.sample[0][n]) for n in numbered] == list(range(1, 13))
        if len(numbered) != 12 or (
            len(sheet.sample) != 1 + counts and not (counts and len(sheet.sample) < 12)
        ):
            return sheet
        across, sheet.sample = numbered, sheet.sample[counts:]
    series: dict[str, dict[tuple[str, str], str]] = {}
    for row in (row for row in sheet.sample if len(row) > max(across)):
        labels = [cell.strip() for cell in row[: min(across)]]
        year = next((cell for cell in labels if re.fullmatch(r"(19|20)\d\d(\.0+)?", cell)), "")
        name = " ".join(cell for cell in labels if not numerals.NUMBER.fullmatch(cell))
        cells = series.setdefault(name.strip(), {})
        if (year, "Jan") in cells:
            raise ValueError("It has several rows of twelve months with the same name. Keep one.")
        cells.update({(year[:4], month): row[n] for month, n in zip(MONTHS, across, strict=True)})
    keys = sorted(
        {key for cells in series.values() for key in cells},
        key=lambda k: (k[0], MONTHS.index(k[1])),
    )
    # Years and a mean of them may stand together. The years are the data.
    keys = [key for key in keys if key[0]] or keys
    rows = (
        [f"{month} {year}", *(cells.get((year, month)) for cells in series.values())]
        for year, month in keys
    )
    turned = Sheet.of_rows(["date", *(sheet.explain(name) for name in series)], rows)
    turned.titles = sheet.titles
    return turned


def refuse_ragged(sheet: Sheet) -> None:
    named = len(sheet.header)
    over = [
        row
        for row in sheet.sample
        if named and any(numerals.NUMBER.fullmatch(c.strip()) for c in row[named : named + 1])
    ]
    if len(over) > 0.2 * len(sheet.sample):
        raise ValueError(
            f"Its header names {named} columns, but rows such as "
            f"{','.join(over[0])[:50]!r} have more. If those are decimal commas, save it with "
            "semicolons between the columns."
        )


def find_layout(sheet: Sheet, chosen: Mapping[str, str], notes: list[str]) -> Layout:
    width = max(map(len, sheet.sample))
    cells = {
        n: [cell.strip() for cell in cells_of(sheet.sample, n) if cell.strip()]
        for n in range(width)
    }
    layout = Layout(_named_columns(sheet, chosen))
    numeric, has = [], set[str]()
    for column, sample in cells.items():
        if column in layout.values.values() or not sample:
            continue
        kind, gives = _kind(sample, heading_of(sheet, column))
        if gives - has:
            layout.stamps[column] = kind, gives - has
            has |= gives
        elif kind == "number":
            numeric.append(column)
            layout.named.setdefault(time_part(heading_of(sheet, column)), column)
        elif kind == "month":
            numeric.append(column)
            layout.named["month"] = column
    layout.named.pop("", None)
    if {"year", "month", "day"} <= set(layout.named) and has == {"date"}:
        layout.stamps, has = {}, set()  # A station's code can look like a date.
    if not any(name in LIGHTS for name in layout.values):
        layout.values["ghi"] = _only_unnamed(sheet, numeric, layout, cells)
        numeric.remove(layout.values["ghi"])
        notes.append(f"No heading names the light. Took column {layout.values['ghi'] + 1} for it.")
    if has != {"date", "time"}:
        unnamed = [
            n
            for n in numeric
            if n not in layout.named.values() and not quantity(heading_of(sheet, n))[0]
        ]
        small = [
            n
            for n in unnamed
            if np.nanmin(v := numerals.to_numbers(cells[n], ".")) >= 0 and np.nanmax(v) <= 2400
        ]
        layout.parts = [*layout.named.values(), *small][:_MOST_PARTS]
    return layout


def _kind(sample: list[str], heading: str) -> tuple[str, set[str]]:
    """How a column is written, and whether it gives a "date", a "time" of day, or both."""
    values = numerals.to_numbers(sample, numerals.decimal_mark(sample))
    parts = [dates.split(cell) for cell in sample]
    found = [dates.date(day) for day, _ in parts]
    real = [
        each for each in found if each.order and (each.order != "ymd" or 1 <= each.second <= 12)
    ]
    if sum(bool(dates.month_named(cell)) for cell in sample) > 0.7 * len(sample):
        return "month", set()
    gives = {"date"} if len(real) > 0.8 * len(sample) and time_part(heading) != "year" else set()
    # A spreadsheet's column of dates has midnight on every one.
    clocks = [dates.clock(time)[0] for _, time in parts if time]
    if len(clocks) > 0.6 * len(sample) and (any(clocks) or not gives):
        gives.add("time")
    if gives or np.isfinite(values).mean() < 0.8:
        return "text", gives
    low, high, steps = np.nanmin(values), np.nanmax(values), np.diff(values[np.isfinite(values)])
    steady = len(steps) and ((steps >= 0).mean() > 0.95 or (steps <= 0).mean() > 0.95)
    if steady and steps.any() and (1e8 < low <= high < 5e9 or 1e11 < low <= high < 5e12):
        return "unix", {"date", "time"}
    if steady and 18_000 < low <= high < 80_000 and np.median(abs(steps)) <= 31:
        fractions = (values % 1 > 0).any()
        # A count of records also rises by one, so whole numbers need a heading or the first place.
        if fractions or re.match(r"dat|day|tag|fecha|time|month|$", dates.plain(heading)):
            return "serial", {"date", "time"} if fractions else {"date"}
    return "number", set()


def _named_columns(sheet: Sheet, chosen: Mapping[str, str]) -> dict[str, int]:
    found = {}
    for name, heading in chosen.items():
        wanted = dates.plain(str(heading)).strip()
        fits = [n for n, each in enumerate(sheet.header) if dates.plain(each) == wanted]
        fits = fits or [n for n, each in enumerate(sheet.header) if wanted in dates.plain(each)]
        fits = (
            [int(wanted) - 1]
            if wanted.isdigit() and 0 < int(wanted) <= len(sheet.sample[0])
            else fits
        )
        if len(fits) != 1:
            raise ValueError(f"No one column is headed {heading!r}. {_listed(sheet)}")
        found[_checks.choice("A key of columns", name, QUANTITIES)] = fits[0]
    claims: dict[str, list[tuple[int, int]]] = {}
    for column, heading in enumerate(sheet.header):
        name, rank = quantity(heading)
        if name in QUANTITIES and name not in found and column not in found.values():
            claims.setdefault(name, []).append((rank, column))
    if "poa" in found:
        claims = {name: each for name, each in claims.items() if name not in LIGHTS}
    elif "ghi" in found or min(claims.get("ghi", [(9, 0)]))[0] < 2 or {"dni", "dhi"} <= set(claims):
        claims = {name: each for name, each in claims.items() if not name.startswith("poa")}
    if {"poa", "poa_beam"} & set(claims) or {"dni", "dhi"} <= set(claims):
        claims["ghi"] = [claim for claim in claims.get("ghi", []) if claim[0] < 2]
    for name, each in ((name, each) for name, each in claims.items() if each):
        best = [column for rank, column in each if rank == min(each)[0]]
        if name in ("ghi", "poa") and len({sheet.header[column] for column in best}) > 1:
            rivals = _checks.either(sheet.header[column] for column in best[:6])
            raise InputError(
                f"The light could be in the column {rivals}.",
                "columns",
                [{name: sheet.header[column]} for column in best],
                "Give",
            )
        found[name] = best[0]
    return found


def _only_unnamed(
    sheet: Sheet, numeric: list[int], layout: Layout, cells: dict[int, list[str]]
) -> int:
    """The one column of values in a table with no headings, or in a list of twelve months."""
    free = [column for column in numeric if column not in layout.named.values()]
    if len(sheet.sample) <= 14:
        free = [
            n for n in free if list(numerals.to_numbers(cells[n][:12], ".")) != list(range(1, 13))
        ]
    heading = heading_of(sheet, free[0]) if free else ""
    if (
        len(free) == 1
        and not (quantity(heading)[0] or is_other(heading))
        and (not heading or 12 <= len(sheet.sample) <= 14)
    ):
        return free[0]
    if not sheet.header:
        raise InputError(
            "It has no headings that can be read.",
            "columns",
            [{"ghi": str(n + 1)} for n in free],
            "For the light's column, give",
        )
    raise InputError(
        f"It seems to be a table with no irradiance. {_listed(sheet)}",
        "columns",
        [{"ghi": "…"}],
        "If one is sunlight, give",
    )


def _listed(sheet: Sheet) -> str:
    names = [repr(name[:30]) for name in sheet.header if name]
    return f"Its columns are {', '.join(names[:12])}{', …' * (len(names) > 12)}."
