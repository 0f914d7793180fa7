"""Each optimiser on an hourly year, against one plane's yearly sum by pvlib."""

import pvlib
from timing import median_seconds

import solarlab as sl

weather = sl.load_weather("Greensboro")
day = sl.clear_sky(weather.site, step_minutes=5).during("21 Jun")
data, sun = weather.data, weather.sun
extra = pvlib.irradiance.get_extra_radiation(data.index)
columns = 90 - sun["altitude"], sun["azimuth"], data["dni"], data["ghi"], data["dhi"], extra

WORK = {
    "best_fixed": lambda: sl.best_fixed(weather),
    "best_seasonal, 4 positions": lambda: sl.best_seasonal(weather, positions=4),
    "best_seasonal, 12 positions": lambda: sl.best_seasonal(weather, positions=12),
    "best_reflector": lambda: sl.best_reflector(weather),
    "best_stepped, 12 moves, a 5-minute day": lambda: sl.best_stepped(day, 12, axis_tilt=25),
    "best_stepped, 12 moves": lambda: sl.best_stepped(weather, 12, axis_tilt=25),
    "best_stepped, 4 moves, axis searched": lambda: sl.best_stepped(weather, 4),
}

one = median_seconds(
    lambda: pvlib.irradiance.get_total_irradiance(30, 180, *columns, model="perez"), 15
)
print(f"{'one plane by pvlib':44} {1000 * one:7.1f} ms")
for name, work in WORK.items():
    taken = median_seconds(work, 5)
    print(f"{name:44} {1000 * taken:7.1f} ms  {taken / one:6.1f} planes")
