"""One cell's date and time of day, in any usual spelling."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from solarlab.periods import YEAR

# How each month begins in the languages of Europe, without accents.
_MONTHS = (
    "jan|ene|gen|sty|led|ian|oca|tammi|sau|sij|янв",
    "feb|fev|lut|uno|sub|helmi|vas|velj|фев",
    "mar(?!ras)|maer|mrz|maa|mrt|bre|kov|ozu|мар",
    "apr|abr|avr|kwi|dub|nis|huhti|bal|tra|апр",
    "may|mai|mag|mei|maj|kve|touko|geg|svi|ма[йия]",
    "jun|juin|giu|cze|cerven$|cervna|iun|haz|kesa|bir|июн",
    "jul|juil|lug|lip|cervenec|cervence|iul|tem|heina|lie|июл",
    "aug|ago|aou|sie|srp|agu|elo|rugp|avg|авг",
    "sep|set|wrz|zar|eyl|syys|rugs|szep|ruj|сен",
    "oct|okt|ott|out|paz|rij|eki|loka|spa|окт",
    "nov|lis|kas|marras|lap|noi|ноя",
    "dec|dez|dic|des|gru|pro|ara|joulu|дек",
)
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,2})(?:[:h](\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?|(?= ?[ap]\.? ?m\b))"
    r"(?: ?([ap])(?:\.? ?m)?\b\.?)?(?: ?(z\b|utc|gmt|ut\b))?(?: ?([-+])(\d\d?):?(\d\d)?\b)?"
    r"(?: ?(?:h|uhr)\b)?",
    re.IGNORECASE,
)
_COMPACT = re.compile(
    r"((?:19|20)\d\d[01]\d[0-3]\d)[:T_ ]?([0-2]\d)(?::?([0-5]\d))?(?::?([0-5]\d))?(Z?)"
)
_WORDS = re.compile(r"\d+|[^\W\d_]+")


class Date(NamedTuple):
    """Three numbers. `order` is "ymd" if that is certain, "??y" or "???" if not, "" for no date.

    A day of 0 stands for the whole month.
    """

    first: int
    second: int
    third: int
    order: str


NO_DATE = Date(0, 0, 0, "")


def plain(text: str) -> str:
    """Lower case, without accents, and with ² as 2."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l").replace("ı", "i"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(1024)
def month_named(word: str) -> int:
    """From 1 to 12, or 0 if the word is no month."""
    word = plain(word).strip(". ")
    found = (n for n, starts in enumerate(_MONTHS, 1) if word.isalpha() and re.match(starts, word))
    return next(found, 0) if len(word) <= 11 else 0


def split(cell: str) -> tuple[str, str]:
    """The date's text and the time's. Of an interval, such as "10:00-11:00", those of its start."""
    cell = cell.strip()
    if len(cell) > 30 or (cell.count(":") == 2 and "-" in cell[4:8] and len(cell) < 14):
        cell = re.split(
            r"(?<=:\d\d)(?:\.\d+)?Z?(?:/| - | – | to )|(?<=^\d\d:\d\d) ?[-–]|(?<=^\d:\d\d) ?[-–]",
            cell,
        )[0]
    if len(cell) == 8 and re.fullmatch(r"\d{4} UTC", cell):
        return "", f"{cell[:2]}:{cell[2:]}"
    if cell[:8].isdigit() and (match := _COMPACT.fullmatch(cell)):
        return match[1], f"{match[2]}:{match[3] or '00'}:{match[4] or '00'}{match[5]}"
    if match := _CLOCK.search(cell):
        return cell[: match.start()] + cell[match.end() :], match[0]
    return cell, ""


def clock(text: str) -> tuple[float, float]:
    """Seconds since midnight, and the stated seconds ahead of UTC. Either may be NaN."""
    match, nan = _CLOCK.fullmatch(text), float("nan")
    if not match:
        return nan, nan
    hour, minute, second = (int(part or 0) for part in match.group(1, 2, 3))
    if match[5]:
        hour = hour % 12 + 12 * (match[5].lower() == "p") if hour <= 12 else hour
    seconds = 3600 * hour + 60 * minute + second + round(float(f"0.{match[4] or 0}"))
    offset = 0 if match[6] else nan
    if match[7]:
        offset = int(f"{match[7]}1") * (3600 * int(match[8]) + 60 * int(match[9] or 0))
    return (seconds if seconds <= 86_400 and minute < 60 else nan), offset


def date(text: str) -> Date:
    words = _WORDS.findall(text)
    digits = [word for word in words if word.isdigit() and word.isascii()]
    if (
        len(words) > 7
        or any(len(each) > 8 for each in digits)
        or re.search(r"[^\w\s.,/:'()–-]", text)
    ):
        return NO_DATE
    numbers, years = [int(each) for each in digits], [len(each) == 4 for each in digits]
    # A weekday can look like a month, as "mar." does, but it comes first.
    months = [month for month in map(month_named, words) if month][-1:]
    if months and len(digits) < 3:
        return _with_month_named(months[0], numbers, years)
    if len(digits) == 1 and len(words) == 1 and re.fullmatch(r"(19|20)\d{4}(\d\d)?", digits[0]):
        return Date(int(digits[0][:4]), int(digits[0][4:6]), int(digits[0][6:] or 0), "ymd")
    if years == [True, False, False]:
        return Date(numbers[0], numbers[1], numbers[2], "ymd")
    if years in ([False, False, True], [False] * 3):
        return Date(numbers[0], numbers[1], numbers[2], "??y" if years[2] else "???")
    # "1.2023" and "21.6" might be numbers. "21.6." and "21/6" are not.
    if len(digits) != 2 or (
        re.fullmatch(r"\s*[-+]?\d+[.,]\d+\s*", text)
        and not re.fullmatch(r"[01]\d\.(19|20)\d\d", text)
    ):
        return NO_DATE
    if sum(years) == 1:
        return Date(max(numbers), min(numbers), 0, "ymd")
    return Date(numbers[0], numbers[1], YEAR, "??y") if not any(years) else NO_DATE


def _with_month_named(month: int, numbers: list[int], years: list[bool]) -> Date:
    if sum(years) == 1:
        return Date(max(numbers), month, min(numbers) if len(numbers) == 2 else 0, "ymd")
    if len(numbers) == 2:
        return Date(full_year(numbers[1]), month, numbers[0], "ymd")
    # "Jan-23" is taken for a day here. The table sees later if all its "days" are one year.
    return Date(YEAR, month, numbers[0], "md") if numbers else Date(YEAR, month, 0, "ymd")


def full_year(year: int) -> int:
    return year + (year < 100) * (1900 + 100 * (year < 60))
