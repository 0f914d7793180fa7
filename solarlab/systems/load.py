"""What a building uses, in each sample of the weather.

A yearly figure is spread by H25, the household profile of the German utilities' association BDEW
(2025), from demandlib. It is the mean of many homes with neither electric heating nor air
conditioning. In the south its seasons are turned by half a year, and in the tropics it has none.
"""

from functools import cache

import numpy as np
import pandas as pd

from solarlab import _checks, periods
from solarlab._types import Array, Numbers
from solarlab.errors import InputError
from solarlab.labels import by_hour
from solarlab.site import clock_of
from solarlab.systems import by_clock
from solarlab.weather.core import Weather, is_whole_year
from solarlab.weather.record import HOUR

_TROPIC = 23.45
# kWh a year. A fridge alone uses more, so a smaller figure is a day's kWh, or kW.
_LEAST_YEAR = 50


def kilowatts(weather: Weather, load: Numbers, kwp: float) -> Array:
    """The mean kW in each sample. `kwp` only helps to tell a slip in the unit."""
    if isinstance(load, pd.Series) and by_clock.is_dated(load):
        _check_series(load)
        kw = by_clock.of_series(weather, "load", load)
    elif (given := _checks.values("load", by_hour("load", load))).shape == (24,):
        kw = by_clock.of_day(weather, given)
    elif given.shape == ():
        return _household(weather, float(given))
    else:
        raise InputError(
            f"load has {given.size} values, but must be one (kWh a year), 24 (kW in each hour from "
            "0:00), or a Series in kW that is indexed by time.",
            "load",
        )
    if kw.mean() > max(50, 20 * kwp):
        raise InputError(
            f"load has a mean of {kw.mean():.0f} kW, or {8760 * kw.mean():,.0f} kWh a year, "
            f"against {kwp:g} kWp of panels. Is it in W, or in kWh? If it is right, all their "
            "electricity is used, and no load need be given.",
            "load",
        )
    return kw


def described(weather: Weather, load: Numbers) -> str:
    """What the load is taken to be, and which way that errs."""
    minutes = weather.step / HOUR * 60
    smooth = f"A smooth profile and {minutes:g}-minute steps overstate"
    if by_clock.is_dated(load):
        what, smooth = "The load goes", f"Steps of {minutes:g} minutes overstate"
    else:
        what = "The load goes" if np.ndim(load) else "The load has a mean German household's shape,"
    return (
        f"{what} by {clock_of(weather.site)}. {smooth} self-consumption, since a kettle or a cloud "
        "comes and goes within a step."
    )


def _check_series(load: pd.Series) -> None:
    known = load.dropna().sort_index()
    values = _checks.values("load", known)
    if len(values) > 48 and (np.diff(values) >= 0).all() and len(np.unique(values)) > 24:
        cause = "load only ever rises, like a meter's running total in kWh, but must be in kW."
        raise InputError(f"{cause} load_meter reads such a file.", "load")
    if "wh" in str(load.name).lower() and len(known) > 1:
        hours = (known.index[1:] - known.index[:-1]).median() / HOUR
        if hours != 1 or "kwh" not in str(load.name).lower():
            raise InputError(
                f"load is named {_checks.brief(load.name)}, which is an energy, but must be in kW. "
                f'Divide kWh by the row\'s {hours:g} hours, and rename it "load".',
                "load",
            )


def _household(weather: Weather, yearly: float) -> Array:
    if 0 < yearly < _LEAST_YEAR:
        raise InputError(
            f"load is {yearly:g} kWh a year, and a household uses thousands. For {yearly:g} kWh a "
            f"day give {365 * yearly:g}, and for a steady {yearly:g} kW give [{yearly:g}] * 24.",
            "load",
        )
    latitude = weather.site.latitude
    shape = by_clock.of_year(weather, _profile(np.sign(latitude) * (abs(latitude) > _TROPIC)))
    # Summer time and leap days move the sum a little.
    year = 1000 * shape @ weather.weights(True) if is_whole_year(weather) else 1
    return yearly * shape / year


@cache
def _profile(hemisphere: float) -> Array:
    """kW for 1 kWh a year, on the calendar's 366 dates by their quarters of an hour."""
    from demandlib.bdew import H25

    times = pd.date_range(str(periods.YEAR), periods=365 * by_clock.PER_DAY, freq="15min")
    days = H25(times).to_numpy(float).reshape(365, -1)
    if hemisphere < 0:
        days = np.roll(days, 26 * 7, axis=0)
    elif hemisphere == 0:
        days = pd.DataFrame(days).groupby(np.arange(365) % 7).transform("mean").to_numpy()
    days = days / (days.mean() * 8760)
    return np.insert(days, periods.LEAP_DAY, days[periods.LEAP_DAY - 1], axis=0)
