"""Each optimiser on an hourly year and on ten, against one plane's yearly sum by pvlib."""

from functools import partial

import pandas as pd
import pvlib
from timing import median_seconds

import solarlab as sl

weather = sl.load_weather("Greensboro")
data, sun = weather.data, weather.sun
extra = pvlib.irradiance.get_extra_radiation(data.index)
columns = 90 - sun["altitude"], sun["azimuth"], data["dni"], data["ghi"], data["dhi"], extra

years = [data.set_axis(data.index + pd.Timedelta(days=round(365.25 * n))) for n in range(10)]
decade = sl.Weather.from_frame(weather.site, pd.concat(years), stamps="middle")

WORK = {
    "best_fixed": sl.best_fixed,
    "best_seasonal, 4 positions": lambda w: sl.best_seasonal(w, positions=4),
    "best_seasonal, 12 positions": lambda w: sl.best_seasonal(w, positions=12),
    "best_reflector": sl.best_reflector,
    "best_stepped, 12 moves": lambda w: sl.best_stepped(w, 12, axis_tilt=25),
    "best_stepped, 4 moves, axis searched": lambda w: sl.best_stepped(w, 4),
    "moves_that_pay": lambda w: sl.moves_that_pay(w, sl.Motor(5, 0.05), area=2),
    "best_for_tariff": lambda w: sl.best_for_tariff(w, [0.1] * 16 + [0.3] * 8),
}

one = median_seconds(
    lambda: pvlib.irradiance.get_total_irradiance(30, 180, *columns, model="perez"), 15
)
print(f"{'one plane by pvlib':38} {1000 * one:6.1f} ms")
for name, work in WORK.items():
    usual, large = (median_seconds(partial(work, each), 3) for each in (weather, decade))
    print(
        f"{name:38} {1000 * usual:6.0f} ms, {usual / one:4.0f} planes; "
        f"ten years {1000 * large:6.0f} ms, {large / usual:4.1f} times as long"
    )
