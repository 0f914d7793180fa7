"""The options for one site, as a table and as JSON."""

import json
from dataclasses import asdict
from typing import Any

from solarlab.collectors import Fixed, Reflector, Seasonal, Tracker, TwoAxis
from solarlab.collectors.base import Collector, bearing
from solarlab.energy import compare
from solarlab.optimise import best_fixed, best_reflector, best_seasonal, best_stepped
from solarlab.site import Site
from solarlab.weather.core import Weather, bullet


def yearly(weather: Weather) -> Weather:
    """The weather as a mean year, if it holds one."""
    return weather._mean_year() if weather._record.is_a_year else weather


def span(weather: Weather) -> str:
    """What the sums of `yearly` weather are over."""
    if not weather._yearly:
        return f"in the {weather._record.days_held:.0f} days held. This is only part of a year"
    return (
        "in a year"
        if weather.years < 1.02
        else f"per year, as the mean of {weather.years:.3g} years"
    )


def warnings(weather: Weather) -> list[str]:
    return [note for note in weather.notes if note.startswith(("Warning", "This is part"))]


def options(weather: Weather, tilt: float | None, azimuth: float | None) -> dict[str, Collector]:
    """The user's panel first, if there is one, so that the gains are over it."""
    rows: dict[str, Collector] = {}
    if tilt is not None:
        rows["your panel"] = Fixed(tilt, "equator" if azimuth is None else azimuth)
    elif azimuth is not None:
        rows["your panel"] = best_fixed(weather, azimuth)
    best, stepped = best_fixed(weather), best_stepped(weather, moves=4)
    return rows | {
        "flat": Fixed(0),
        "tilt = latitude": Fixed(round(abs(weather.site.latitude))),
        "best fixed": best,
        "two moves a year": best_seasonal(weather, positions=2, azimuth=best.azimuth),
        "monthly moves": best_seasonal(weather, "monthly", azimuth=best.azimuth),
        "with a mirror": best_reflector(weather, best.azimuth),
        "four moves a day": stepped,
        "one level axis": Tracker(),
        "one axis": Tracker(stepped.axis_tilt),
        "two axes": TwoAxis(),
    }


def as_text(weather: Weather, rows: dict[str, Collector]) -> str:
    table = compare(weather, rows)
    assumed = (
        f"{weather.sky.title()} sky, albedo {weather.albedo}, no shade. Light, not electricity."
    )
    mirror = (
        "The mirror reflects 95 %, and lies at the foot of a collector 1 m high and 3 m wide. Its "
        "light is uneven, so cells in series would gain far less than a water heater."
    )
    return "\n".join(
        [
            f"{weather.site}: light on the panel {span(weather)}",
            "",
            repr(table),
            "",
            *_monthly_moves(rows["monthly moves"], weather.site),
            "",
            f'Gains are over "{next(iter(rows))}". Azimuth: north 0°, east 90°, south 180°.',
            *(
                bullet(note)
                for note in (assumed, mirror, *(n for n in weather.notes if "per_year" not in n))
            ),
        ]
    )


def as_json(weather: Weather, rows: dict[str, Collector]) -> str:
    table = compare(weather, rows)
    described = {
        name: _angles(collector, weather.site)
        | {
            "irradiation": round(table.at[name, "irradiation"], 2),
            "gain": round(table.at[name, "gain"], 5),
            "per_year": weather._yearly,
        }
        for name, collector in rows.items()
    }
    return json.dumps(described, indent=2)


def _angles(collector: Any, site: Site) -> dict[str, Any]:
    """`tilt` and `azimuth`, which are None if they move, and whatever else sets the collector."""
    if isinstance(collector, Seasonal):
        seasons = {period: _angles(each, site) for period, each in collector.seasons.items()}
        taken = {key: {each[key] for each in seasons.values()} for key in ("tilt", "azimuth")}
        return {k: v.pop() if len(v) == 1 else None for k, v in taken.items()} | {
            "seasons": seasons
        }
    if isinstance(collector, Fixed | Reflector):
        return asdict(collector) | {"azimuth": bearing(collector.azimuth, site)}
    return {"tilt": None, "azimuth": None} | asdict(collector)


def _monthly_moves(collector: Collector, site: Site) -> list[str]:
    angles = _angles(collector, site)
    months = angles["seasons"]
    lines = ["On the 1st of" + "".join(f"{month:>6}" for month in months)]
    for key in ("tilt", "azimuth")[: 1 + (angles["azimuth"] is None)]:
        lines.append(f"{key:13}" + "".join(f"{each[key]:5g}°" for each in months.values()))
    return lines
