"""The options for one site, as a table and as JSON."""

import json

from solarlab.collectors import Fixed
from solarlab.collectors.base import bearing
from solarlab.energy import compare
from solarlab.optimise import best_fixed
from solarlab.weather.core import Weather, bullet


def options(weather: Weather, tilt: float | None, azimuth: float | None) -> dict[str, Fixed]:
    """The user's panel first, if there is one, so that the gains are over it."""
    rows = {}
    if tilt is not None:
        rows["your panel"] = Fixed(tilt, "equator" if azimuth is None else azimuth)
    elif azimuth is not None:
        rows["your panel"] = best_fixed(weather, azimuth)
    rows["flat"] = Fixed(0)
    rows["tilt = latitude"] = Fixed(round(abs(weather.site.latitude)))
    rows["best fixed"] = best_fixed(weather)
    return rows


def as_text(weather: Weather, rows: dict[str, Fixed]) -> str:
    table = compare(weather, rows, per_year=True)
    assumed = (
        f"{weather.sky.title()} sky, albedo {weather.albedo}, no shade. Light, not electricity."
    )
    return "\n".join(
        [
            f"{weather.site}: light on the panel in a year",
            "",
            repr(table),
            "",
            f'Gains are over "{next(iter(rows))}". Azimuth: north 0°, east 90°, south 180°.',
            *(bullet(note) for note in (assumed, *weather.notes)),
        ]
    )


def as_json(weather: Weather, rows: dict[str, Fixed]) -> str:
    table = compare(weather, rows, per_year=True)
    described = {
        name: {
            "tilt": collector.tilt,
            "azimuth": bearing(collector.azimuth, weather.site),
            "irradiation": round(table.at[name, "irradiation"], 2),
            "gain": round(table.at[name, "gain"], 5),
        }
        for name, collector in rows.items()
    }
    return json.dumps(described, indent=2)
