"""Numbers as they are written in any country."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from solarlab._types import Array

# A number, perhaps with its unit after it.
NUMBER = re.compile(
    r"([-+−–]?(?:\d{1,3}(?:[ '’\xa0\u202f]\d{3})+|\d|(?=[.,]\d))[\d.,]*(?:[eE][-+]?\d+)?)"
    r"(?:\s*(?:[kM]?(?:Wh?|J)\s*/\s*c?m\S*|°\s*[CF]?|m/s|%))?",
    re.IGNORECASE,
)
_SIGNS_AND_SPACES = str.maketrans("−–", "--", " '’\xa0\u202f")


def decimal_mark(cells: Sequence[str]) -> str:
    """A column's decimal mark. The other of "." and "," can then only separate thousands.

    "1,023" alone could be either. It is a thousand if it stands among whole numbers such as 987,
    since a column with three decimals would have them nearly everywhere.
    """
    found = (NUMBER.fullmatch(cell.strip()) for cell in set(cells))
    numbers = [match[1].translate(_SIGNS_AND_SPACES).lstrip("+-") for match in found if match]
    marked = [number for number in numbers if "," in number or "." in number]
    doubtful = [number for number in marked if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number)]
    votes = [_mark_of(number) for number in set(marked) - set(doubtful)]
    if votes or not doubtful:
        return "," if votes.count(",") > votes.count(".") else "."
    mark = doubtful[0][-4]
    # Three digits are not enough: a column of 3 decimals may hold the missing-value code 999.
    hundreds = any(len(number) == 3 and number != "999" for number in set(numbers) - set(marked))
    return {",": ".", ".": ","}[mark] if hundreds else mark


def _mark_of(number: str) -> str:
    last = max(",.", key=number.rfind)
    return last if number.count(last) == 1 else {",": ".", ".": ","}[last]


def to_numbers(cells: Sequence[str], mark: str) -> Array:
    """NaN for whatever is not a number."""
    known = {cell: to_number(cell, mark) for cell in set(cells)}
    return np.fromiter(map(known.__getitem__, cells), float, len(cells))


def to_number(cell: str, mark: str | None = None) -> float:
    match = NUMBER.fullmatch(unicodedata.normalize("NFKC", cell).strip())
    if not match:
        return np.nan
    number = match[1].translate(_SIGNS_AND_SPACES)
    mark = mark or decimal_mark([number])
    other = "." if mark == "," else ","
    if other in number and re.fullmatch(rf"[-+]?[1-9]\d?\d?(\{other}\d\d\d)+(\{mark}\d*)?", number):
        number = number.replace(other, "")
    try:
        return float(number.replace(",", "."))
    except ValueError:
        return np.nan
