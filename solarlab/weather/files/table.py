"""From a sheet's rows to columns of numbers, and a time for each row."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from solarlab.weather.files import dates, numerals, times
from solarlab.weather.files.columns import LIGHTS
from solarlab.weather.files.layout import (
    Layout,
    cells_of,
    find_layout,
    heading_of,
    refuse_ragged,
    upright,
)
from solarlab.weather.files.progress import Progress
from solarlab.weather.files.sheet import Row, Sheet
from solarlab.weather.notes import Caution, counted

_CELLS_AT_A_TIME = 400_000


@dataclass
class Table:
    """`values` has a column for each quantity, in the file's units, indexed by time as written."""

    values: pd.DataFrame
    headings: dict[str, str]
    monthly: bool
    notes: list[str]


def read_table(
    sheet: Sheet, columns: Mapping[str, str], day_first: bool | None, strict: bool
) -> Table:
    """A `strict` format has a known layout, so a short last line means that it was cut off."""
    sheet, notes = upright(sheet), list[str]()
    layout = find_layout(sheet, columns, notes)
    if not strict:
        refuse_ragged(sheet)
    values, stamps, last = _read(sheet, layout)
    usual = Counter(map(len, sheet.sample)).most_common(1)[0][0]
    if (
        not sheet.last_line.endswith(("\n", "\r"))
        and 0 < len(last) < usual
        and re.match(r"\W*\d", last[0])
    ):
        line = sheet.first_line + stamps.count - 1
        if strict:
            raise ValueError(f"It is cut off in the middle of line {line}. Download it again.")
        values.iloc[-1] = np.nan
        notes.append(
            Caution(
                f"Warning: the file is cut off in the middle of line {line}, which is left out."
            )
        )

    lit = values[[name for name in values if name in LIGHTS]].notna().any(axis=1).to_numpy()
    if not lit.any():
        name = next(name for name in layout.values if name in LIGHTS)
        raise ValueError(f"Its column {heading_of(sheet, layout.values[name])!r} holds no numbers.")
    rows = np.flatnonzero(lit) if stamps.dates is None and not layout.named else np.arange(len(lit))
    stamps = _only(stamps, rows)
    seconds, monthly = times.wall_times(stamps, day_first)
    _account_for(np.flatnonzero(np.isnan(seconds) & lit[rows]), rows, sheet, notes)
    known = np.isfinite(seconds)
    index = pd.DatetimeIndex(seconds[known].astype("datetime64[s]"))
    if stamps.offsets is not None and np.isfinite(stamps.offsets[known]).mean() > 0.8:
        offsets = pd.Series(stamps.offsets[known]).ffill().bfill().to_numpy()
        # Daily rows are dates, whatever offset their midnight is written with.
        if len(index) < 2 or len(index.normalize().unique()) < 0.7 * len(index):
            index = (index - pd.to_timedelta(offsets, "s")).tz_localize("UTC")
    headings = {name: heading_of(sheet, column) for name, column in layout.values.items()}
    return Table(values.iloc[rows[known]].set_axis(index), headings, monthly, notes)


def _only(stamps: times.Stamps, rows: Any) -> times.Stamps:
    """Without the rows that are not data, where the table's length is all that dates it."""
    if len(rows) == stamps.count:
        return stamps
    seconds, offsets = (None if a is None else a[rows] for a in (stamps.seconds, stamps.offsets))
    parts = {column: values[rows] for column, values in stamps.numbers.items()}
    return times.Stamps(len(rows), None, seconds, offsets, parts, stamps.named)


def _account_for(lost: Any, rows: Any, sheet: Sheet, notes: list[str]) -> None:
    if not len(lost):
        return
    line = sheet.first_line + int(rows[lost[0]])
    if (len(lost) > 6 and len(lost) > 0.02 * len(rows)) or len(lost) == len(rows):
        (row,) = islice(sheet.rows(), line - sheet.first_line, line - sheet.first_line + 1)
        raise ValueError(
            f"The date or time cannot be read in {counted(len(lost), 'row')}, such as line {line}: "
            f"{' '.join(row)[:40]!r}. Write them like 2023-06-21 14:00."
        )
    notes.append(f"Left out {counted(len(lost), 'row')} with no readable time, from line {line}.")


def _chunks(sheet: Sheet) -> Iterator[list[Row]]:
    rows, size = sheet.rows(), max(_CELLS_AT_A_TIME // len(sheet.sample[0]), 2000)
    with Progress("Reading", sheet.large) as progress:
        while chunk := list(islice(rows, size)):
            yield chunk
            progress.at(sheet.done())


def _read(sheet: Sheet, layout: Layout) -> tuple[pd.DataFrame, times.Stamps, Row]:
    """The values, what dates them, and the last row. Only numbers are kept, chunk by chunk."""
    marks: dict[int, str] = {}
    pieces: dict[Any, list[Any]] = {}
    for chunk in _chunks(sheet):
        for column in (*layout.values.values(), *layout.parts):
            cells = cells_of(chunk, column)
            if column not in marks and any("," in cell or "." in cell for cell in cells):
                marks[column] = numerals.decimal_mark(cells)
            found = numerals.to_numbers(cells, marks.get(column, "."))
            if column == layout.named.get("month") and np.isnan(found).mean() > 0.5:
                found = np.array([dates.month_named(cell) or np.nan for cell in cells])
            pieces.setdefault(column, []).append(
                found.astype("float32") if column in layout.parts else found
            )
        for column, (kind, gives) in layout.stamps.items():
            for name, found in _stamped(cells_of(chunk, column), kind, gives).items():
                pieces.setdefault(name, []).append(found)
    whole = {key: np.concatenate(pieces.pop(key)) for key in list(pieces)}
    values = pd.DataFrame(
        {name: whole[column] for name, column in layout.values.items()}, copy=False
    )
    parts = {column: whole[column] for column in layout.parts}
    stamps = times.Stamps(
        len(values), whole.get("date"), whole.get("time"), whole.get("offset"), parts, layout.named
    )
    return values, stamps, chunk[-1]


def _stamped(cells: list[str], kind: str, gives: set[str]) -> dict[str, Any]:
    if kind != "text":
        given = numerals.to_numbers(cells, numerals.decimal_mark(cells))
        seconds = (
            np.round((given - 25_569) * 1440) * 60
            if kind == "serial"
            else np.where(given > 1e11, given / 1000, given)
        )
        real = np.isfinite(seconds) & (seconds > -2e9) & (seconds < 7e9)
        moments = pd.DatetimeIndex(np.where(real, np.round(seconds), 0).astype("datetime64[s]"))
        found = {"date": np.array([moments.year, moments.month, moments.day, real], "int16").T}
        found["time"] = np.round(seconds) % times.DAY
        offset = {"offset": np.zeros(len(cells))} if kind == "unix" else {}
        return {name: found[name] for name in gives} | offset
    days, clocks = zip(*map(dates.split, cells), strict=True)
    found = {}
    if "date" in gives:
        which, distinct = pd.factorize(np.array(days, object))
        known = [
            (*np.clip(each[:3], 0, 9999), times.ORDERS.index(each.order))
            for each in map(dates.date, distinct)
        ]
        found["date"] = np.array(known, "int16")[which]
    if "time" in gives:
        which, distinct = pd.factorize(np.array(clocks, object))
        found["time"], found["offset"] = np.array(
            [dates.clock(each) for each in distinct], "float32"
        )[which].T
    return found
