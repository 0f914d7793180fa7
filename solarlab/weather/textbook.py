"""Weather as a textbook has it: Cooper's declination, and a clock that shows solar time."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from solarlab import sun
from solarlab.periods import YEAR
from solarlab.site import Site
from solarlab.sky.split import on_level
from solarlab.weather.core import Weather, from_record
from solarlab.weather.record import Record


def textbook_weather(
    site: Site,
    days: Any,
    minutes: int,
    light: Callable[..., Any],
    note: str,
    origin: str = "clear sky",
) -> Weather:
    """An isotropic sky on some days of the year.

    `light(altitude, day, hour_angle)` gives (dni, dhi) for each sample.
    """
    middles = np.arange(minutes / 2, 1440, minutes)
    day, minute = (grid.ravel() for grid in np.meshgrid(days, middles, indexing="ij"))
    times = pd.Timestamp(YEAR, 1, 1) + pd.to_timedelta((day - 1) * 1440 + minute, "min")
    times = times.tz_localize(site.tzinfo).rename("time")
    altitude, azimuth = sun.on_day(site.latitude, day, minute / 60)
    position = {"altitude": altitude, "azimuth": azimuth, "solar_time": minute / 60}
    dni, dhi = light(altitude, day, sun.hour_angle(minute / 60))
    data = {"ghi": on_level(dni, dhi, altitude), "dni": dni, "dhi": dhi}
    step = pd.Timedelta(minutes=minutes)
    record = Record.spanning(
        site, pd.DataFrame(data, times), pd.DataFrame(position, times), step, origin
    )
    notes = [note, "The sun is placed by Cooper's declination, and the times are solar."]
    return from_record(record, notes).assuming(sky="isotropic")
