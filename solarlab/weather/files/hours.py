"""A table of hours or minutes to a record: its units, its times, and its plane."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from solarlab import sky, sun
from solarlab.errors import InputError
from solarlab.notes import Caution, counted
from solarlab.site import Site
from solarlab.weather import frames, plausibility, sun_fit
from solarlab.weather.files import plane, stamp_meaning, units, zones
from solarlab.weather.files.formats.definition import Metadata
from solarlab.weather.files.headings import LIGHTS, quantity
from solarlab.weather.files.table import Table
from solarlab.weather.record import HOUR, OTHERS, Record
from solarlab.weather.sample_times import SHIFT_TO_MIDDLE

MOST_SAMPLES = 600_000
CODES = (-99, -99.9, -999, -9999, 9999, 99999, 999999)
_UNITS = ("W/m2", "kW/m2", "Wh/m2", "kWh/m2", "MJ/m2", "kJ/m2", "J/cm2", "J/m2")
_MONTH = pd.Timedelta(days=30)


def to_record(
    stated: Metadata, table: Table, site: Site, step: pd.Timedelta, notes: list[str]
) -> tuple[Record, list[str]]:
    data = table.values
    lights = [name for name in LIGHTS if name in data]
    tilted = lights[0].startswith("poa")
    _refuse_incomplete(stated, lights)
    data.index = zones.instants(site, data.index, stated.clock, notes)
    refuse_twins(data)
    if "bhi" in data:
        _from_level_beam(table)
    _convert(stated, table, site, step, notes)
    if tilted:
        # The light on a plane is no guide to the clock, so the times are taken as they are stated.
        stated = replace(stated, clock=0)
    data.index = stamp_meaning.middles(site, data, step, stated, notes)
    try:
        data, step = _evened(plausibility.air_in_our_units(site, data, notes), step, notes)
        if tilted and stated.plane:
            data = _on_level_ground(site, data, stated.plane, notes)
        return frames.from_frame(site, data, "middle", step)
    except plausibility.BadColumn as fault:
        raise _asked(fault, stated) from None


def _from_level_beam(table: Table) -> None:
    """GHI = BHI + DHI gives whichever is missing, in the unit of the other."""
    data = table.values
    other = "ghi" if "ghi" in data else "dhi"
    beam, known = (each.mask(each.isin(CODES)) for each in (data.pop("bhi"), data[other]))
    name, values = ("dhi", known - beam) if other == "ghi" else ("ghi", known + beam)
    if name not in data:
        data[name], table.headings[name] = values, table.headings[other]


def _on_level_ground(
    site: Site, data: pd.DataFrame, angles: tuple[float, float], notes: list[str]
) -> pd.DataFrame:
    level = plane.to_horizontal(
        data.where(data < 2000), sun.exact_position(site, data.index), *angles
    )
    notes.append(
        f"The file holds light on a plane at tilt {angles[0]:g}° and azimuth {angles[1]:g}°. The "
        "horizontal light is worked back from it, so planes far from that one are less certain."
    )
    return level.assign(**{name: data[name].to_numpy() for name in OTHERS if name in data})


def _asked(fault: plausibility.BadColumn, stated: Metadata) -> InputError:
    """What a file's reader can be told about a column that cannot be right."""
    name, cause = fault.argument, fault.cause
    if fault.choices:
        light = {"ghi": stated.unit} if stated.unit else {}
        choices = [{**light, **stated.air_units, name: unit} for unit in fault.choices]
        return InputError(cause, "unit", choices, "Leave the column out, or give")
    if name == "ghi":
        return InputError(cause, "unit", lead="Give")
    return InputError(cause, "columns", [{**stated.columns, name: None}], "To leave it out, give")


def _refuse_incomplete(stated: Metadata, lights: list[str]) -> None:
    if lights[0].startswith("poa"):
        if not stated.plane:
            cause = (
                "It holds light on a tilted plane, but does not say which. A tracker's will not do."
            )
            raise InputError(cause, "plane", lead="Give")
        if not stated.stamps:
            cause = "The light on a tilted plane cannot show what its times mean."
            raise InputError(cause, "stamps", [*SHIFT_TO_MIDDLE], "Give")
    elif "ghi" not in lights and not ("dhi" in lights and len(lights) > 1):
        beams = [name for name in stated.sheet.header if quantity(name)[0] == "direct"]
        wanted = ("dni", "bhi") if "dhi" in lights and beams else ("ghi",)
        raise InputError(
            f"It has only {' and '.join(lights)}. It needs the global light (ghi) too, or the "
            "diffuse and the beam, facing the sun (dni) or on level ground (bhi).",
            "columns",
            [
                {**stated.columns, name: [*beams, "…"][0 if name != "ghi" else -1]}
                for name in wanted
            ],
            "Give",
        )


def _convert(
    stated: Metadata, table: Table, site: Site, step: pd.Timedelta, notes: list[str]
) -> None:
    """To W/m², °C and m/s. A code for "missing" goes first, lest it pass for a value."""
    data = table.values
    known = {name: stated.light_unit(table.headings[name]) for name in LIGHTS if name in data}
    first = next(iter(known))
    usual = next(filter(None, known.values()), None)
    usual = usual or _unit_by_size(site, data[first], step, table.headings[first], notes)
    factors: dict[str, Any] = {n: ((u or usual).to_watts(step / HOUR), 0) for n, u in known.items()}
    for name in (name for name in OTHERS if name in data):
        text = stated.air_units.get(name) or stated.sheet.described(table.headings[name])
        factors[name] = units.air_unit(name, text) or (1, 0)
    for name, (factor, zero) in factors.items():
        if (factor, zero) != (1, 0):
            codes = data[name].isin(CODES if name in LIGHTS else CODES[2:]) | (data[name] <= -900)
            if codes.any():
                many = counted(int(codes.sum()), f"{name} value")
                notes.append(f"Took {many} of {data[name][codes].iloc[0]:g} as missing.")
            data[name] = data[name].mask(codes) * factor + zero
    if (
        len(data) * step > _MONTH
        and abs(site.latitude) < 55
        and 0 < data[first].quantile(0.995) < 140
    ):
        raise units.too_weak(known[first] or usual)


def _unit_by_size(
    site: Site, light: pd.Series, step: pd.Timedelta, heading: str, notes: list[str]
) -> units.Unit:
    """Bright moments get most of what there is above the atmosphere, whatever the clock says."""
    values = light.iloc[:: max(len(light) // 20_000, 1) | 1]
    bright = values[(values > -50) & ~values.isin(CODES)].quantile(0.98)
    heights = sun_fit.sun_height(site, sun_fit.seconds_of(values.index))
    above = sky.SOLAR_CONSTANT * np.quantile(heights, 0.98)
    watts = units.given_unit("W/m2")
    if not bright > 0 or above < 100 or 0.45 < bright / above < 1.5:
        return watts
    # Units of the same size, such as kW and kWh in an hour, are one choice.
    sizes = {round(units.given_unit(u).to_watts(step / HOUR), 9): u for u in reversed(_UNITS)}
    clearness = {unit: bright * size / above for size, unit in reversed(sizes.items())}
    lowest = 0.02 if len(light) * step < _MONTH or above < 400 else 0.4
    if lowest < clearness["W/m2"] < 1.5 and re.search(
        r"\b[gd][hn]i\b|irradiance", heading.replace("_", " "), re.I
    ):
        # The heading names a power, so dull days in W/m² are likelier than bright ones in joules.
        notes.append(
            Caution("Warning: no unit is stated, and the light is dull. It is taken as W/m².")
        )
        return watts
    unit = units.by_size(clearness, lowest if lowest < clearness["W/m2"] < 1.5 else 0.4, 1.2)
    notes.append(f"No unit is stated. The values are of the size of {unit}.")
    return units.given_unit(unit)


def refuse_twins(data: pd.DataFrame) -> None:
    again, first = data.index.duplicated(), data.iloc[:, 0]
    if again.mean() > 0.25 and first.groupby(level=0).std().mean() > 0.05 * first.std():
        raise ValueError(
            f"Many times, such as {data.index[again][0]:%Y-%m-%d %H:%M}, come again with other "
            "values. Does it hold several stations, or a 12-hour clock with no AM and PM?"
        )


def _evened(
    data: pd.DataFrame, step: pd.Timedelta, notes: list[str]
) -> tuple[pd.DataFrame, pd.Timedelta]:
    """Averaged to a longer step if there are too many rows, or to their own if they are uneven."""
    seconds = sun_fit.seconds_of(data.index)
    gaps, length = np.diff(np.sort(seconds)), step.total_seconds()
    coarser = (gaps[1:] == gaps[:-1]) & (gaps[1:] >= max(2 * length, 1800)) & (gaps[1:] <= 7200)
    if coarser.sum() > 100:
        raise ValueError(
            f"Its rows are {length / 60:g} minutes apart in one part and "
            f"{gaps[1:][coarser][0] / 60:g} in another. Bring them to one step first."
        )
    uneven = ((gaps > 0) & (gaps < 0.9 * length)).any()
    if len(data) <= MOST_SAMPLES and not uneven:
        return data, step
    first = seconds[0] - length / 2
    if len(data) > MOST_SAMPLES:
        enough = (
            60 * m
            for m in (1, 2, 5, 10, 15, 30)
            if len(data) * length <= MOST_SAMPLES * 60 * m and 60 * m % length == 0
        )
        first, length = 0, next(enough, 3600)
    means = plausibility.without_codes(data, notes).groupby((seconds - first) // length).mean()
    means.index = pd.to_datetime(first + (means.index + 0.5) * length, unit="s", utc=True)
    notes.append(
        f"Averaged {len(data):,} {'uneven ' if uneven else ''}rows to steps of {length / 60:g} "
        f"minutes."
    )
    return means, pd.Timedelta(seconds=length)
