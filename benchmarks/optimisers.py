"""Each optimiser on an hourly year, against one plane's yearly sum by pvlib."""

import pvlib
from timing import median_seconds

import solarlab as sl

weather = sl.load_weather("Greensboro")
data, sun = weather.data, weather.sun
extra = pvlib.irradiance.get_extra_radiation(data.index)
columns = 90 - sun["altitude"], sun["azimuth"], data["dni"], data["ghi"], data["dhi"], extra

WORK = {
    "best_fixed": lambda: sl.best_fixed(weather),
    "best_seasonal, 4 positions": lambda: sl.best_seasonal(weather, positions=4),
    "best_seasonal, 12 positions": lambda: sl.best_seasonal(weather, positions=12),
    "best_reflector": lambda: sl.best_reflector(weather),
}

one = median_seconds(
    lambda: pvlib.irradiance.get_total_irradiance(30, 180, *columns, model="perez"), 15
)
print(f"{'one plane by pvlib':44} {1000 * one:7.1f} ms")
for name, work in WORK.items():
    taken = median_seconds(work, 5)
    print(f"{name:44} {1000 * taken:7.1f} ms  {taken / one:6.1f} planes")
