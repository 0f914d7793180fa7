"""A weather's notes are strings. Two kinds have a type of their own, for a front end to sort by."""

import re
import textwrap


class Caution(str):
    """A note that belongs beside the answer, because the answer may be wrong."""


class PythonHint(str):
    """A note that means something only to someone who is writing Python."""


class RepairWarning(UserWarning):
    """Gaps in a load or in prices were filled, by the rule that the message states."""


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"


def unbroken(text: str, *more_units: str) -> str:
    """No line may break between a number and its unit. Each unit is a regular expression."""
    units = "|".join(["%", "kWh", "W/m", *more_units])
    return re.sub(rf"(?<=\d) (?={units})", "\N{NO-BREAK SPACE}", text)


def bullet(note: str) -> str:
    return textwrap.fill(note, 92, initial_indent="  - ", subsequent_indent="    ")
