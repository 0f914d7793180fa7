"""A skyline from PVGIS's horizon file, from a table of one's own, or from a line of text."""

import re
from typing import Any

import numpy as np

from solarlab._types import File
from solarlab.sky.horizon import Horizon
from solarlab.weather.files import formats, numerals, source
from solarlab.weather.files.layout import cells_of
from solarlab.weather.files.sheet import find_table

_MOST_BYTES = 10**6


def load_horizon(file: File) -> dict[float, float]:
    """A skyline from a file.

    It reads PVGIS's horizon as CSV or JSON, and a table of two columns: bearing and altitude. One
    column is taken as PVGIS takes it: altitudes at even steps, clockwise from north.

    Parameters
    ----------
    file
        A path, an open file or its bytes.

    Returns
    -------
    dict
        {compass bearing: altitude} in degrees, for `weather.assuming(horizon=…)`.
    """
    try:
        with source.opened(file) as texts:
            text = next(texts, None)
            if text is None or text.size > _MOST_BYTES:
                raise ValueError("It is empty, or far too large for a horizon.")
            azimuths, altitudes = (
                _from_json(formats.parse_json(text))
                if text.start().lstrip()[:1] == "{"
                else _from_table(text)
            )
        points = dict(zip(azimuths, altitudes, strict=True))
        Horizon.of(points)
    except (ValueError, OSError) as fault:
        raise ValueError(
            f"{source.name_of(file)}: {getattr(fault, 'strerror', None) or fault}"
        ) from None
    return dict(sorted(points.items()))


def typed_horizon(text: str) -> dict[float, float]:
    """From "90: 5, 180: 20", or from one altitude for all round."""
    number = r"\s*(-?\d+(?:\.\d+)?)\s*°?\s*"
    pairs = [
        re.fullmatch(f"(?:{number}[:=])?{number}", part)
        for part in re.split(r"[,;]|(?<=[\d°])\s+(?=[\d.]+°?\s*[:=])", text.strip(" {}"))
        if part.strip()
    ]
    found = {
        float(pair[1] or 0): float(pair[2])
        for pair in pairs
        if pair and (pair[1] or len(pairs) == 1)
    }
    if len(found) != len(pairs):
        raise ValueError(
            f'Cannot read "{text}" as a horizon. Type each bearing once, with its altitude, like '
            "90: 5, 180: 20, 270: 5."
        )
    return found


def _from_json(data: Any) -> tuple[list[float], list[float]]:
    try:
        rows = data["outputs"]["horizon_profile"]
        return [float(row["A"]) + 180 for row in rows], [float(row["H_hor"]) for row in rows]
    except (KeyError, TypeError):
        raise ValueError("It is JSON, but not PVGIS's horizon.") from None


def _from_table(text: source.Text) -> tuple[list[float], list[float]]:
    sheet = find_table(text.lines, lambda heading: heading.strip().lower() == "h_hor")
    rows = [row for row in sheet.rows() if row and numerals.NUMBER.fullmatch(row[0].strip())]
    names = [n.lower() for n in sheet.header]
    cells = [cells_of(rows, column) for column in range(max(map(len, rows), default=0))]
    columns = [numerals.to_numbers(each, numerals.decimal_mark(each)) for each in cells]
    if "h_hor" in names:
        # PVGIS counts from south, with east negative.
        return (columns[0] + 180).tolist(), columns[names.index("h_hor")].tolist()
    columns = [column for column in columns if np.isfinite(column).any()]
    if len(columns) == 1:
        return np.linspace(0, 360, len(rows), endpoint=False).tolist(), columns[0].tolist()
    if len(columns) != 2:
        raise ValueError("It is no horizon, which has two columns: compass bearing and altitude.")
    return columns[0].tolist(), columns[1].tolist()
