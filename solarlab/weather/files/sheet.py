"""Where in a text the table is: its separator, its title rows, its header and its rows."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from solarlab.weather.files import dates
from solarlab.weather.files.columns import LIGHTS, quantity
from solarlab.weather.files.numerals import NUMBER

Row = list[str]
_HEAD = 400
_SPACES, _NONE = " ", "\n"


@dataclass
class Sheet:
    """`rows()` starts at the first row of data, which is on line `first_line`."""

    titles: list[Row]
    header: Row
    sample: list[Row]
    rows: Callable[[], Iterator[Row]]
    first_line: int = 1
    done: Callable[[], float] = float
    large: bool = False
    last_line: str = "\n"
    units: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of_rows(cls, header: Row, rows: Iterable[Iterable[object]]) -> "Sheet":
        cells = [["" if cell is None else _spelt(cell) for cell in row] for row in rows]
        return cls([], header, cells[:_HEAD], lambda: iter(cells))

    def explain(self, name: str) -> str:
        """A heading, with the unit that the title rows give for it."""
        return f"{name} ({self.units[name.upper()]})" if name.upper() in self.units else name

    @property
    def title(self) -> str:
        """The title rows, with one space between cells whatever the separator was."""
        return "\n".join(
            " ".join(cell.strip() for cell in row if cell.strip()) for row in self.titles
        )


def _spelt(cell: object) -> str:
    return f"{cell:.6f}" if isinstance(cell, float) else str(cell)


def is_value(cell: str) -> bool:
    """A number, a date, a time or a month."""
    cell = cell.strip()
    if NUMBER.fullmatch(cell):
        return True
    day, time = dates.split(cell)
    if len(cell) > 64 or re.search(r"[;|\t=]|\d,\d|,$|^,", day):
        return False
    words = re.findall(r"[^\W\d_]{3,}", day)
    if len(words) - any(map(dates.month_named, words)) > (sum(map(str.isdigit, day)) > 4):
        return False
    return bool(dates.date(day).order or (time and not day.strip()))


def split_lines(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """Each line is one row, so that a stray quotation mark cannot swallow the lines after it."""
    for line in lines:
        line = line.rstrip("\r\n\x1a")
        if '"' not in line and separator != _SPACES:
            yield line.split(separator)
        elif separator in (_SPACES, _NONE):
            yield line.replace('"', "").split(None if separator == _SPACES else separator)
        else:
            row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            # A spreadsheet that took a whole line for one cell puts quotes round it.
            yield row if any(row[1:]) else next(csv.reader(row[:1], delimiter=separator), [])


def find_table(
    lines: Callable[[], Iterator[str]],
    wanted: Callable[[str], bool] | None = None,
    titles: str = "#",
) -> Sheet:
    """The table under the heading that is `wanted` (by default, light), or else the longest.

    A row that begins with the pattern `titles` is never data.
    """
    head: list[str] = []
    for line in lines():
        head.append(line)
        if len(head) % _HEAD == 0 and (
            len(head) > 20 * _HEAD or sum(bool(re.search(r"\d", x)) for x in head) > _HEAD / 2
        ):
            break
    separator = _separator(head)
    rows = list(split_lines(head, separator))
    data = [_is_data(row) and not re.match(titles, row[0].strip(), re.I) for row in rows]
    if not any(data):
        raise ValueError(
            "It seems to be text with no table of numbers in it, or cut off before that."
        )
    named, first = _header_and_start(
        rows, data, wanted or (lambda cell: quantity(cell)[0] in LIGHTS)
    )
    # A first row with a bad value in it is still data, and not a second row of headings.
    first = next(
        (n for n in range(named + 1, first) if any(map(is_value, rows[n])) and titles == "#"), first
    )
    header = _joined([row for row in rows[named:first] if any(row)]) if named < first else []
    merge = -1
    if separator == _SPACES and named < first:
        header, merge = _spaced_header(head[named], rows[first])

    def remember(line: str) -> str:
        sheet.last_line = line
        return line

    def body() -> Iterator[Row]:
        found = split_lines(map(remember, islice(lines(), first, None)), separator)
        return (
            found
            if merge < 0
            else ([*r[:merge], " ".join(r[merge : merge + 2]), *r[merge + 2 :]] for r in found)
        )

    sheet = Sheet(rows[: named if titles == "#" else first], header, [], body, first + 1)
    sheet.sample = [row for row, good in zip(body(), data[first:], strict=False) if good]
    sheet.last_line = "\n"
    return sheet


def _is_data(row: Row) -> bool:
    cells = [cell for cell in row[:40] if cell.strip()]
    if not cells or cells[0].lstrip().startswith("#") or cells[0].rstrip().endswith(":"):
        return False
    values = sum(map(is_value, cells))
    digits = any(character.isdigit() for character in "".join(cells))
    return digits and values >= min(len(cells) / 2, 3) and not _is_months(cells)


def _is_months(cells: Row) -> bool:
    return len({dates.month_named(cell) for cell in cells} - {0}) >= 10


def _separator(head: list[str]) -> str:
    lines = [line for line in head if re.search(r"\d", line) and not line.startswith("#")]
    lines = lines[-1 :: -max(len(lines) // 40, 1)]
    commas = [line for line in lines if re.fullmatch(r'\s*"?\d+(,\d+)?"?\s*', line)]
    numbered = [line.split(",")[0].strip() for line in commas[:2]] == ["12", "11"]
    if len(commas) >= len(lines) - 1 > 2 and not numbered:
        return _NONE  # one column of numbers with decimal commas

    def score(separator: str) -> float:
        rows = [
            [cell for cell in row[:40] if cell.strip()] for row in split_lines(lines, separator)
        ]
        return sum(
            sum(map(is_value, row)) / len(row) for row in rows if len(row) > 1 and _is_data(row)
        )

    # A space or a comma can stand inside a cell, so the others win even with some words in it.
    scores = {
        each: score(each) * trust
        for each, trust in {"\t": 4, ";": 4, "|": 4, ",": 2, _SPACES: 1}.items()
    }
    return (
        max(scores, key=lambda each: scores[each])
        if max(scores.values()) > 0.1 * len(lines)
        else _NONE
    )


def _header_and_start(
    rows: list[Row], data: list[bool], wanted: Callable[[str], bool]
) -> tuple[int, int]:
    """The row that names the columns, and the first row of data. With no names, they are equal."""
    filled = [n for n, row in enumerate(rows) if any(cell.strip() for cell in row)]
    width = {n: sum(bool(cell.strip()) for cell in rows[n]) for n in filled}
    tables: list[tuple[bool, int, int, int]] = []
    for place, n in enumerate(filled):
        if not data[n] or (place and data[filled[place - 1]]):
            continue
        run = next((k for k, m in enumerate(filled[place:]) if not data[m]), len(filled) - place)
        above = []
        for m in reversed(filled[max(place - 4, 0) : place]):
            if data[m]:
                break
            above.append(m)
        wide = [m for m in above if width[m] >= min(2, width[n])]
        lit = [m for m in wide if any(map(wanted, rows[m]))]
        # A row of units can stand under the row of names.
        strong = [m for m in lit if any(wanted(c) and quantity(c)[1] < 2 for c in rows[m])]
        named = next(chain(strong, lit, wide), n)
        if named not in strong and named in wide and len(wide) > wide.index(named) + 1:
            higher = wide[wide.index(named) + 1]
            named = (
                higher if width[higher] >= width[n] > 1 and width[higher] >= width[named] else named
            )
        tables.append((bool(lit), run, named, n))
    longest = max(run for _, run, _, _ in tables)
    # A lone row under its names is a title, such as the site's, if a real table follows.
    real = [table for table in tables if table[1] > 1 or longest < 3]
    best = next((table for table in real if table[0]), None) or next(
        t for t in tables if t[1] == longest
    )
    return best[2:]


def _joined(rows: list[Row]) -> Row:
    """Names from the first row, with what the next rows say of units."""
    header = [cell.strip() for cell in rows[0]]
    header[0] = header[0].lstrip("#% ")
    for row in rows[1:]:
        if sum(bool(cell.strip()) for cell in row) > 1 or not row[0].strip() or len(header) == 1:
            header += [""] * (len(row) - len(header))
            header[: len(row)] = [
                f"{a} {b.strip()}".strip() for a, b in zip(header, row, strict=False)
            ]
    return header


def _spaced_header(line: str, row: Row) -> tuple[Row, int]:
    """Names that may hold spaces, and the place of a date and time that share one name."""
    line = line.strip("#% \r\n").replace('"', "")
    stamp = next((n for n in range(len(row) - 1) if dates.split(row[n + 1])[1]), -1)
    for pattern in (r"\s+(?![(\[])", r"\s{2,}"):
        header = re.split(pattern, line)
        if len(header) == len(row) or (len(header) == len(row) - 1 and stamp >= 0):
            return header, stamp if len(header) < len(row) else -1
    return header, -1
