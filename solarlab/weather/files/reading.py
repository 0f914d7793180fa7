"""From a file to a Weather. The caller's word comes first, then the file's, then the light's."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from solarlab import sky, sun
from solarlab._types import Array
from solarlab.errors import InputError, prefixed
from solarlab.site import Site
from solarlab.weather import clock, frames, means
from solarlab.weather.core import Weather, from_record, noted
from solarlab.weather.files import formats, plane, source, timing, units
from solarlab.weather.files.columns import LIGHTS
from solarlab.weather.files.formats.facts import Facts
from solarlab.weather.files.table import Table, read_table
from solarlab.weather.files.times import EitherOrder
from solarlab.weather.notes import Caution, counted
from solarlab.weather.record import HOUR, Record
from solarlab.weather.stamps import usual_step

MOST_SAMPLES = 600_000
_DAY = pd.Timedelta(days=1)
_UNITS_OF_HOURS = ("W/m2", "kW/m2", "Wh/m2", "kWh/m2", "MJ/m2", "kJ/m2", "J/cm2", "J/m2")
_UNITS_OF_DAYS = ("kWh/m2/day", "MJ/m2/day", "Wh/m2/day", "W/m2")
_UNITS_OF_MONTHS = (*_UNITS_OF_DAYS, "kWh/m2/month", "MJ/m2/month")


def read_file(file: Any, site: Site | None, told: dict[str, Any]) -> Weather:
    """`told` holds those of `Facts` that the caller gave. A fault is one line."""
    name, faults = source.name_of(file), list[Exception]()
    try:
        with source.opened(file) as texts:
            for text in texts:
                try:
                    facts = replace(formats.recognise(text), **told)
                    facts.notes += [f"Only the sheet {text.name!r} is used."] * bool(text.name)
                    return _either_order(facts, site, name)
                except ValueError as fault:
                    faults.append(
                        prefixed(f"In the sheet {text.name!r}:", fault) if text.name else fault
                    )
    except (ValueError, OSError) as fault:
        faults.append(fault)
    # Of a workbook's sheets, one that an argument would settle came nearest to being weather.
    faults.sort(key=lambda fault: not isinstance(fault, InputError))
    raise prefixed(f"{name}:", (faults or [ValueError("It is an empty workbook.")])[0])


def _either_order(facts: Facts, site: Site | None, name: str) -> Weather:
    """Dates that read well both ways round may still give possible light in only one of them."""
    try:
        return _weather(facts, site, name)
    except EitherOrder as doubt:
        possible = []
        for day_first in (True, False):
            try:
                possible.append(_weather(replace(facts, day_first=day_first), site, name))
            except ValueError:
                continue
        if len(possible) != 1:
            raise doubt from None
        return noted(possible[0], "Only one order of day and month gives possible light.")


def _weather(facts: Facts, site: Site | None, name: str) -> Weather:
    table = read_table(facts.sheet, facts.columns, facts.day_first, facts.format != formats.PLAIN)
    notes = [
        f"Read {name if name != 'The file' else 'a file'} as {facts.format}.",
        *facts.notes,
        *table.notes,
    ]
    if facts.format == formats.PLAIN:
        notes.append(
            "Columns: " + "; ".join(f"{k} is {v!r}" for k, v in table.headings.items()) + "."
        )
    if {"poa", "poa_sky"} & set(table.headings) and "ghi" not in table.headings and not facts.plane:
        raise InputError(
            "It holds light on a tilted plane, but does not say which. A tracker's will not do.",
            "plane",
            lead="Give",
        )
    site = _site(
        facts, site, "" if name == "The file" else Path(name).name.partition(".")[0], notes
    )
    times = table.values.index
    lone = len(times.unique()) < 2 and facts.step_minutes
    step = pd.Timedelta(minutes=facts.step_minutes or 0) if lone else usual_step(times)
    if not table.monthly and step > 1.5 * _DAY:
        raise ValueError(f"Its rows are {step / _DAY:g} days apart. Give hours, days or months.")
    if table.monthly or step >= 0.9 * _DAY:
        record, more = _from_sums(facts, table, site, notes)
    else:
        record, more = _from_hours(facts, table, site, step, notes)
    return from_record(record, [*notes, *more])


def _site(facts: Facts, given: Site | None, name: str, notes: list[str]) -> Site:
    if facts.latitude is None or facts.longitude is None:
        if given is None:
            raise InputError("It does not say where it is from.", "site", lead="Give")
        return given
    if given is None:
        return Site(
            facts.latitude,
            facts.longitude,
            facts.elevation or 0,
            facts.timezone,
            facts.name or name,
        )
    if max(abs(given.latitude - facts.latitude), abs(given.longitude - facts.longitude)) > 1:
        notes.append(
            Caution(
                f"Warning: the file is for {facts.latitude:g}, {facts.longitude:g}, but is "
                f"used at {given}."
            )
        )
    return given


def _unit(facts: Facts, table: Table, name: str) -> units.Unit | None:
    if facts.unit:
        return units.given_unit(facts.unit)
    titled = re.findall(r"\w+ ?/ ?c?m[2²][\w/]*", facts.sheet.title)
    return units.light_unit(table.headings[name]) or (
        units.light_unit(titled[0]) if len(titled) == 1 else None
    )


def _from_hours(
    facts: Facts, table: Table, site: Site, step: pd.Timedelta, notes: list[str]
) -> tuple[Record, list[str]]:
    data = table.values
    times = timing.instants(site, data.index, facts.clock, notes)
    _refuse_twins(times, data)
    lights = [name for name in LIGHTS if name in data]
    if (
        "ghi" not in data
        and "poa" not in data
        and "poa_sky" not in data
        and not {"dni", "dhi"} <= set(data)
    ):
        raise InputError(
            f"It has only {' and '.join(lights)}, but needs the global light too.",
            "columns",
            [{"dni": "…"}],
            "If a column is the direct normal beam, give",
        )
    stated = {name: _unit(facts, table, name) for name in lights}
    unit = next(filter(None, stated.values()), None) or _unit_of_hours(
        site, times, data, lights[0], step, notes
    )
    for name in lights:
        data[name] = _without_codes(data[name], (stated[name] or unit).to_watts(step / HOUR), notes)
    if (
        len(data) * step > 30 * _DAY
        and abs(site.latitude) < 55
        and 0 < data[lights[0]].quantile(0.995) < 140
    ):
        raise InputError(
            f"In {unit.name}, its light is too weak to be the sun's.", "unit", lead="Give"
        )
    if "temp_air" in data:
        data["temp_air"] = units.to_celsius(table.headings["temp_air"], data["temp_air"])
    if "wind_speed" in data:
        data["wind_speed"] = units.to_metres_a_second(
            table.headings["wind_speed"], data["wind_speed"]
        )

    tilted = lights[0].startswith("poa")
    if tilted and not facts.stamps:
        raise InputError(
            "The light on a tilted plane cannot show what its times mean.",
            "stamps",
            ["start", "middle", "end"],
            "Give",
        )
    if tilted:
        facts = replace(facts, clock=0)
    data.index = timing.middles(site, times, data[lights], step, facts, notes)
    data, step = _evened(data, step, notes)
    if tilted and facts.plane:
        level = plane.to_horizontal(
            data.where(data < 2000), sun.exact_position(site, data.index), *facts.plane
        )
        data = level.assign(**{name: data[name].to_numpy() for name in data if name not in LIGHTS})
        notes.append(
            "The file holds light on a plane at tilt {:g}° and azimuth {:g}°. The "
            "horizontal light is "
            "worked back from it, so planes far from that one are less certain.".format(
                *facts.plane
            )
        )
    return frames.from_frame(site, data, "middle", step)


def _refuse_twins(times: pd.DatetimeIndex, data: pd.DataFrame) -> None:
    again = times.duplicated()
    if (
        again.mean() > 0.25
        and data.iloc[:, 0].groupby(times).std().mean() > 0.05 * data.iloc[:, 0].std()
    ):
        raise ValueError(
            f"Many times, such as {times[again][0]:%Y-%m-%d %H:%M}, come again with other "
            "values. Does it hold several stations, or a 12-hour clock with no AM and PM?"
        )


def _without_codes(values: pd.Series, factor: Any, notes: list[str]) -> pd.Series:
    """In W/m². A code for "missing" could pass for light once it is converted, so it goes first."""
    if np.all(np.asarray(factor) == 1):
        return values
    codes = values.isin((-99, -99.9, -999, -9999, 9999, 99999, 999999)) | (values <= -900)
    if codes.any():
        notes.append(
            f"Took {counted(int(codes.sum()), f'{values.name} value')} of "
            f"{values[codes].iloc[0]:g} as missing."
        )
    return values.mask(codes) * factor


def _unit_of_hours(
    site: Site,
    times: pd.DatetimeIndex,
    data: pd.DataFrame,
    name: str,
    step: pd.Timedelta,
    notes: list[str],
) -> units.Unit:
    """Bright moments get most of what there is above the atmosphere, whatever the clock says."""
    every = max(len(data) // 20_000, 1) | 1
    values = data[name].iloc[::every]
    bright = values[(values > -50) & ~values.isin((9999, 99999, 999999))].quantile(0.98)
    above = sky.SOLAR_CONSTANT * np.quantile(
        clock.sun_height(site, clock.seconds_of(times[::every])), 0.98
    )
    clearness = {
        unit: bright * units.given_unit(unit).to_watts(step / HOUR) / max(above, 100)
        for unit in _UNITS_OF_HOURS
    }
    dull_spell = len(data) * step < 30 * _DAY or above < 400
    if not bright > 0 or above < 100 or (0.02 if dull_spell else 0.4) < clearness["W/m2"] < 1.5:
        return units.given_unit("W/m2")
    # Units of the same size, such as kW and kWh in an hour, are one choice.
    distinct = {round(share, 6): unit for unit, share in reversed(clearness.items())}
    unit = units.by_size({unit: share for share, unit in distinct.items()}, 0.4, 1.2)
    notes.append(f"No unit is stated. The values are of the size of {unit}.")
    return units.given_unit(unit)


def _evened(
    data: pd.DataFrame, step: pd.Timedelta, notes: list[str]
) -> tuple[pd.DataFrame, pd.Timedelta]:
    """Averaged to a longer step if there are too many rows, or to their own if they are uneven."""
    seconds = clock.seconds_of(data.index)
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
    means = frames.without_codes(data, notes).groupby((seconds - first) // length).mean()
    means.index = pd.to_datetime(first + (means.index + 0.5) * length, unit="s", utc=True)
    notes.append(
        f"Averaged {len(data):,} {'uneven ' * int(uneven)}rows to steps of {length / 60:g} minutes."
    )
    return means, pd.Timedelta(seconds=length)


def _from_sums(
    facts: Facts, table: Table, site: Site, notes: list[str]
) -> tuple[Record, list[str]]:
    if "ghi" not in table.values:
        raise ValueError("Daily or monthly values must be of the global light on level ground.")
    given, index = table.values["ghi"], table.values.index
    if index.tz is not None:
        index = index.tz_localize(None) + pd.Timedelta(hours=float(site.longitude) / 15 + 3)
    given.index = index.to_period("M").to_timestamp() if table.monthly else index.normalize()
    if facts.stamps == "end" and facts.format == formats.PLAIN and not table.monthly:
        given.index -= _DAY
    if dark := int(
        (
            (given == 0) & (sky.extraterrestrial_daily(site.latitude, given.index.day_of_year) > 2)
        ).sum()
    ):
        notes.append(
            Caution(
                f"Warning: it has {counted(dark, 'row')} with no light at all. Was the sensor off?"
            )
        )
    missing = given.isna() | (given < 0) | given.isin((9999, 99999, 999999))
    if missing.any():
        notes.append(f"Took {counted(int(missing.sum()), 'value')} as missing.")
    given = given[~missing]
    if given.empty:
        raise ValueError("All of its values are missing.")
    if given.index.has_duplicates:
        _refuse_twins(given.index, given.to_frame())
        notes.append(
            f"Averaged {counted(int(given.index.duplicated().sum()), 'row')} with an earlier row "
            "of the same date."
        )
    given = given.groupby(level=0).mean()
    hours: Array = 24.0 * (
        np.asarray(given.index.days_in_month) if table.monthly else np.ones(len(given))
    )
    above = sky.extraterrestrial_daily(
        site.latitude, np.minimum(given.index.day_of_year + 15 * table.monthly, 366)
    )

    def daily(unit: units.Unit) -> pd.Series:
        return given * unit.to_watts(hours) * 24 / 1000

    unit = _unit(facts, table, "ghi")
    choices = {
        name: units.given_unit(name)
        for name in (_UNITS_OF_MONTHS if table.monthly else _UNITS_OF_DAYS)
    }
    if unit and table.monthly and not (unit.power or unit.per):
        choices = {f"{unit.name}/{per}": unit._replace(per=per) for per in ("day", "month")}
        unit = None
    if unit is None:
        clearness = {
            name: daily(each).sum() / max(above.sum(), 0.01) for name, each in choices.items()
        }
        name = units.by_size(clearness, 0.23, 0.82)
        notes.append(f"The values are of the size of {name}.")
        unit = choices[name]
    sums = daily(unit)
    if 0 < sums.sum() < 0.02 * above.sum():
        raise InputError(
            f"In {unit.name}, its light is too weak to be the sun's.", "unit", lead="Give"
        )
    if len(table.values.columns) > 1:
        notes.append("Of daily or monthly values, only the global light is used.")
    minutes = 30 if hours.sum() < 12 * 8766 else 60
    return (means.from_months if table.monthly else means.from_daily)(site, sums, minutes)
