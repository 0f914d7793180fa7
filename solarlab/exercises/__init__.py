"""Exercises that check themselves, one module a chapter."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from solarlab import _checks
from solarlab.exercises._exercise import Exercise

__all__ = ["exercise"]


def exercise(number: str) -> Exercise:
    """An exercise by its number, with `.check(answer)`, `.hint()` and `.solution()`.

    Parameters
    ----------
    number
        The chapter and the place in it, such as "3.2".

    Returns
    -------
    Exercise
        Its `question` is Markdown.

    Examples
    --------
    >>> bool(exercise("1.1").check(-5))
    False
    """
    known = everything()
    key = str(number).strip()
    if key in known:
        return known[key]
    chapter = [name for name in known if name.partition(".")[0] == key.partition(".")[0]]
    names = chapter or list(known)
    raise ValueError(
        f"There is no exercise {_checks.brief(number)}. "
        f'{"That chapter has" if chapter else "They run from"} "{names[0]}" to "{names[-1]}".'
    )


@cache
def everything() -> dict[str, Exercise]:
    modules = [import_module(f"{__name__}.{each.name}") for each in iter_modules(__path__)]
    found = [each for m in modules for each in vars(m).values() if isinstance(each, Exercise)]
    found.sort(key=lambda each: [int(part) for part in each.number.split(".")])
    return {each.number: each for each in found}
