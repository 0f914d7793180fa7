"""Exercises that check themselves, one module a chapter."""

from importlib import import_module

from solarlab import _checks
from solarlab.exercises._exercise import Exercise

__all__ = ["exercise"]

_CHAPTERS = (
    "start_here",
    "sun_geometry",
    "irradiance_models",
    "fixed_tilt",
    "seasonal_tilt",
    "reflectors",
    "stepped_tracking",
    "your_own_weather",
    "electricity_and_money",
)


def exercise(number: str) -> Exercise:
    """An exercise by its number, with `.check(answer)`, `.hint()` and `.solution()`.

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


def everything() -> dict[str, Exercise]:
    modules = [import_module(f"{__name__}._{chapter}") for chapter in _CHAPTERS]
    found = [each for m in modules for each in vars(m).values() if isinstance(each, Exercise)]
    return {each.number: each for each in found}
