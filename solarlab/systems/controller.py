"""A stepped programme as the list of orders that a controller would run."""

import numpy as np
import pandas as pd

from solarlab import _checks, periods, sun
from solarlab.collectors import Seasonal, Stepped
from solarlab.collectors.base import Collector
from solarlab.site import Site, check_site


def timetable(programme: Stepped | Seasonal, site: Site, year: int) -> pd.DataFrame:
    """Every move of a year, on the site's clock. Save it with `.to_csv(name, index=False)`.

    `programme` is a `Stepped`, or a `Seasonal` of them. The columns are `date`, `time` (to the
    minute), `utc_offset`, `angle` (negative to the east) and `axis_tilt`. Each day begins at solar
    midnight, with the order to go to its first angle.

    >>> timetable(Stepped([-40, 40], [12]), Site(52.2, 21, timezone="Europe/Warsaw"), 2030)[2:4]
             date   time utc_offset  angle  axis_tilt
    2  2030-01-01  23:40     +01:00    -40          0
    3  2030-01-02  11:40     +01:00     40          0
    """
    check_site(site)
    year = _checks.whole("year", year, 1970, 2200)
    dates = pd.date_range(f"{year}-01-01", f"{year}-12-31")
    days = daily_programmes(programme, dates)
    orders = pd.DataFrame(
        [
            (number, time, angle, day.axis_tilt)
            for number, day in enumerate(days)
            for time, angle in zip((0, *day.times), day.angles, strict=True)
        ],
        columns=["day", "solar", "angle", "axis_tilt"],
    )
    midday = (dates + pd.Timedelta(hours=12)).tz_localize(site.tzinfo, nonexistent="shift_forward")
    ahead = sun.exact_position(site, midday)["solar_time"].to_numpy()[orders["day"]]
    moments = midday[orders["day"]].tz_convert("UTC") + pd.to_timedelta(
        np.asarray(orders["solar"]) - ahead, "h"
    )
    text = moments.round("min").tz_convert(site.tzinfo).strftime("%Y-%m-%d %H:%M %z")
    clock = {
        "date": text.str[:10],
        "time": text.str[11:16],
        "utc_offset": text.str[17:20] + ":" + text.str[20:22],
    }
    return pd.DataFrame(clock).join(orders[["angle", "axis_tilt"]])


def daily_programmes(programme: Collector, dates: pd.DatetimeIndex) -> list[Stepped]:
    """The programme in force on each date."""
    if isinstance(programme, Stepped):
        return [programme] * len(dates)
    seasons = list(programme.seasons.values()) if isinstance(programme, Seasonal) else []
    stepped = [each for each in seasons if isinstance(each, Stepped)]
    if not isinstance(programme, Seasonal) or stepped != seasons:
        raise ValueError(
            f"programme is {_checks.brief(programme)}, but must be a Stepped, or a Seasonal with a "
            "Stepped in every period. Try best_stepped(weather, moves=4)."
        )
    return [stepped[owner] for owner in programme._owners[periods.slots(dates)]]
