"""One check on what was read, whatever its source. Each fault is repaired by a rule, or refused."""

import numpy as np
import pandas as pd

from solarlab._types import Array
from solarlab.errors import InputError
from solarlab.notes import Caution, counted
from solarlab.site import Site
from solarlab.trig import sind
from solarlab.weather import sun_fit
from solarlab.weather.record import HOUR, LIGHT, Record, dates_of

# Outside these, a value is a code for "missing" (9999, -999, 99.9 °C), not a measurement.
POSSIBLE = {
    "ghi": (-50, 2000),
    "dni": (-50, 1450),
    "dhi": (-50, 1500),
    "temp_air": (-90, 65),
    "wind_speed": (0, 90),
}
_AIR_CODES = (99.9, 999, 999.9, 9999, 9999.9, 99999, -99, -99.9, -999, -999.9, -9999, -9999.9)
_HOTTEST = 57  # °C: the world's record


class BadColumn(InputError):
    """`argument` is a column that cannot be right, and `choices` are units that it may be in."""


def without_codes(data: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    for name, column in data.items():
        low, high = POSSIBLE.get(name, POSSIBLE["ghi"])
        impossible = (column < low) | (column > high)
        # Codes are one or two values; another unit makes many different ones.
        if name in LIGHT and column[impossible].nunique() > 2 and impossible.mean() > 0.05:
            raise BadColumn(
                f'The column "{name}" runs from {column.min():g} to {column.max():g}, but sunlight '
                f"is from 0 to {high} W/m².",
                name,
            )
        if impossible.any():
            many = counted(int(impossible.sum()), f"impossible {name} value")
            notes.append(f"Took {many} as missing, such as {column[impossible].iloc[0]:g}.")
            data[name] = column.mask(impossible)
    return data


def air_in_our_units(site: Site, data: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Tenths are always whole numbers, so that other values can only be Fahrenheit or kelvin."""
    air, wind = (
        data.get(name, pd.Series(dtype=float)).dropna() for name in ("temp_air", "wind_speed")
    )
    air, wind = (each[~each.isin(_AIR_CODES)] for each in (air, wind))
    # No place's month is warmer than this.
    mostly = len(air) and air.median() > 43 - 0.5 * max(abs(site.latitude) - 38, 0)
    often = len(air) and ((air > _HOTTEST) | (air < -90)).mean() > 0.02
    if (mostly and len(air) >= 24) or (often and (mostly or air[air > _HOTTEST].nunique() > 2)):
        low, high = air.quantile([0.01, 0.99])
        whole, cause = (air % 1 == 0).all(), f"The temperatures run from {low:.4g} to {high:.4g}"
        if low > 180 and high < 335 and not whole:
            data["temp_air"], unit = data["temp_air"] - 273.15, "kelvin"
        elif high < 135 and mostly and not whole:
            data["temp_air"], unit = (
                (data["temp_air"].mask(data["temp_air"].isin(_AIR_CODES[1:])) - 32) / 1.8,
                "Fahrenheit",
            )
        else:
            likely = ["F"] if high < 135 else ["K"] if low > 180 else []
            guess = "Fahrenheit, kelvin or tenths of a degree, or not those of the air"
            raise BadColumn(
                f"{cause}, which is not °C. They may be {guess}.", "temp_air", [*likely, "0.1 C"]
            )
        notes.append(Caution(f"Warning: {cause.lower()}, so they are taken as {unit}."))
    if len(wind) and wind.median() > 20:
        raise BadColumn(
            f"The wind is over {wind.median():.3g} half the time, which is not m/s. It may be "
            f"tenths of a m/s, or km/h.",
            "wind_speed",
            ["0.1 m/s", "km/h", "mph"],
        )
    return data


def closed(
    site: Site, light: pd.DataFrame, altitude: Array, step: pd.Timedelta, notes: list[str]
) -> pd.DataFrame:
    """Empty the parts of each day on which GHI is not DNI sin α + DHI, so that they are remade.

    A part that is zero all day stands for "missing". Otherwise GHI, the simplest to measure, is
    kept. A wrong clock spoils the sum too, and no repair would be right for that.
    """
    rows = (altitude > 10) & light.notna().all(axis=1).to_numpy()
    high = light[rows].clip(lower=0)
    high["both"] = high["dni"] * sind(altitude[rows]) + high["dhi"]
    as_normal, as_level = (
        (each - high["ghi"]).abs().mean() for each in (high["both"], high["dni"] + high["dhi"])
    )
    if as_normal > 5 * as_level + 10:
        notes.append(
            Caution("Warning: dni is the beam on level ground, since with dhi it makes ghi.")
        )
        return light.assign(dni=np.nan)

    days = high.groupby(dates_of(high.index)).mean()
    miss = (days["both"] - days["ghi"]).abs()
    bad = days[(miss > 30) & (miss > 0.2 * days[["both", "ghi"]].max(axis=1))]
    if bad.empty:
        return light
    found = sun_fit.fit(site, light.index, light[["ghi"]], step)
    if found and found.match > 0.6 and abs(found.minutes) > 75:
        notes.append(
            Caution("Warning: ghi, dni and dhi do not add up at these times. Check the clock.")
        )
        return light
    zero = bad[LIGHT].le(0.02 * bad[LIGHT].max(axis=1), axis=0)
    zero["dni"] &= ~zero["ghi"]  # Under cloud it really is zero.
    unexplained = ~zero.any(axis=1)
    if unexplained.sum() > max(len(days) / 2, 1):
        share = bad["both"].sum() / bad["ghi"].sum()
        raise BadColumn(
            f"The beam and dhi add up to {share:.0%} of ghi. A unit or a heading may be wrong.",
            "dni",
        )
    repairs = [
        ([name], zero[name], f"{name} is 0 all day, which is taken as missing") for name in LIGHT
    ]
    for names, which, why in [*repairs, (["dni", "dhi"], unexplained, "only ghi is kept")]:
        if which.any():
            light.loc[dates_of(light.index).isin(which.index[which]), names] = np.nan
            many = counted(int(which.sum()), "day")
            notes.append(Caution(f"Warning: on {many}, ghi, dni and dhi do not add up, and {why}."))
    return light


def note_oddities(record: Record, night: Array, notes: list[str]) -> None:
    ghi = record.data["ghi"].to_numpy()
    bright = record.position["altitude"].to_numpy() > 15
    days = (
        pd.Series(ghi[bright])
        .groupby(dates_of(record.data.index[bright]))
        .agg(["min", "max", "size"])
    )
    stuck = days[(days["min"] == days["max"]) & (days["size"] * record.step >= 5 * HOUR)]
    if len(stuck):
        notes.append(
            Caution(
                f"Warning: on {counted(len(stuck), 'day')}, from {stuck.index[0]:%Y-%m-%d}, ghi "
                f"stays at one value, such as {stuck['min'].iloc[0]:g}. If the sensor was off or "
                "stuck, empty those cells."
            )
        )
    in_the_dark = float(ghi @ night / ghi.sum()) if ghi.any() else 0
    if in_the_dark > 0.01 and not stuck["min"].any():
        times, light = record.data.index, record.data[["ghi"]]
        found = sun_fit.fit(record.site, times, light, record.step)
        offset = times[0].utcoffset() / HOUR
        cause = "Check the time zone, and that the longitude is positive to the east."
        if found and found.match > 0.6 and abs(found.minutes) > 30:
            cause = sun_fit.diagnosis(record.site, found.minutes, offset, 45)
        notes.append(Caution(f"Warning: {in_the_dark:.0%} of the light falls at night. {cause}"))
    if 0 < ghi.max() < 5 and record.position["altitude"].max() > 20:
        notes.append(
            Caution(f"Warning: ghi never passes {ghi.max():.2g} W/m². Is it in kW/m² or MJ/m²?")
        )
