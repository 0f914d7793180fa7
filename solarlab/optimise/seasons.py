"""The best tilt for each part of the year, and the best days to move."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from solarlab import _checks, sun
from solarlab._types import Array
from solarlab.collectors import Fixed, Seasonal
from solarlab.collectors.base import Collector, bearing, check_azimuth, check_collector
from solarlab.optimise.segmentation import first_best, in_a_ring
from solarlab.optimise.sweep import sweep
from solarlab.periods import calendar, owners, starting_at
from solarlab.weather.core import Weather, check_weather

# Negative where the panel tips over to face the other way. Flattest first, to win a tie.
TILTS = np.array(sorted(range(90, -91, -1), key=abs))


def best_seasonal(
    weather: Weather,
    periods: str | Iterable[str] | None = None,
    positions: int | None = None,
    azimuth: float | str = "equator",
    best: Callable[[Weather], Collector] | None = None,
) -> Seasonal:
    """The best whole-degree tilt for each of some `periods`, or for a number of `positions`.

    `periods` is "monthly", "fortnightly", "daily", "yearly", or a list that covers the year once.
    With `positions`, from 1 to 12, the dates are chosen too, and the result is the exact optimum.
    It has fewer seasons if more would gain nothing.

    A season may tip over and face opposite to `azimuth`, as tropical summers do. Its `Fixed` then
    has that bearing. A period with no light, or none of the weather's dates, keeps
    the setting before it.

    `best`, with `periods`, is another optimiser to run on each period's weather.

    >>> from solarlab import load_weather
    >>> best_seasonal(load_weather("Lagos"), ["Apr-Sep", "Oct-Mar"]).seasons["Apr-Sep"].azimuth
    0
    """
    check_weather(weather)
    azimuth = check_azimuth(azimuth)
    if (periods is None) == (positions is None):
        raise ValueError(
            'Give exactly one of periods, such as "monthly", and a number of positions, such as '
            "positions=2."
        )
    if periods is None:
        if best is not None:
            raise ValueError(
                'best needs periods, such as "monthly": free dates are for tilts only.'
            )
        return calendars(weather, _checks.whole("positions", positions, 1, 12), azimuth)[-1]

    names = calendar(periods)
    owner = owners(names)
    which = owner[weather._slots]
    if best is None:
        table = by_tilt(weather, which, len(names), azimuth)
        found = {n: plane(weather, TILTS[first_best(row)], azimuth) for n, row in enumerate(table)}
    else:
        optimiser = _facing(best, azimuth)
        found = {n: optimiser(weather._take(which == n)) for n in np.unique(which).tolist()}
        for collector in found.values():
            check_collector(collector, "What best returned")
    lit = set(which[weather._light.shining].tolist()) or set(which.tolist())
    # Twice round the year, so that a dark January finds the autumn before it.
    held = found[min(lit)]
    for number in 2 * owner.tolist():
        held = found[number] = found[number] if number in lit else held
    return Seasonal({name: found[number] for number, name in enumerate(names)})


def calendars(weather: Weather, most: int, azimuth: float | str = "equator") -> list[Seasonal]:
    """The best calendars with 1, 2, … `most` positions, which cost little more than the last."""
    table = by_tilt(weather, weather._slots, 366, azimuth)
    # A date with no light cannot tell one calendar from another, so no season starts on one.
    dates = np.flatnonzero(table.any(axis=1)) if table.any() else np.array([0])
    found = []
    for starts, settings, _ in in_a_ring(table[dates], most):
        names = starting_at(dates[list(starts)].tolist()) if len(starts) > 1 else ["Jan-Dec"]
        planes = [plane(weather, TILTS[setting], azimuth) for setting in settings]
        found.append(Seasonal(dict(zip(names, planes, strict=True))))
    return found


def by_tilt(weather: Weather, groups: Any, count: int, azimuth: float | str = "equator") -> Array:
    """kWh/m² for each group of samples, at each of `TILTS`."""
    up, ahead = sun.arrow(90, 0), sun.arrow(0, bearing(azimuth, weather.site))
    return sweep(weather._light, weather._kilohours(), groups, count, up, ahead, TILTS)


def plane(weather: Weather, tilt: float, azimuth: float | str = "equator") -> Collector:
    """The plane with one of `TILTS`."""
    facing = bearing(azimuth, weather.site)
    return Fixed(abs(tilt), facing if tilt >= 0 else (facing + 180) % 360)


def _facing(best: Any, azimuth: float | str) -> Callable[[Weather], Collector]:
    if not callable(best):
        raise ValueError(
            f"best is {_checks.brief(best)}, but must be a function of the weather, such as "
            "best=sl.best_fixed."
        )
    if azimuth == "equator":
        return best
    if "azimuth" not in inspect.signature(best).parameters:
        raise ValueError(f"azimuth is {azimuth}, but the function given as best takes no azimuth.")
    return lambda weather: best(weather, azimuth=azimuth)
