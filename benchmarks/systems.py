"""A year's balance against one run of PVWatts, and the search for a load's best plane.

It needs NREL's own program:  pip install nrel-pysam
"""

from importlib import resources

from PySAM import Pvwattsv8
from timing import median_seconds

import solarlab as sl

weather = sl.load_weather("Greensboro")
model = Pvwattsv8.default("PVWattsNone")
model.SolarResource.solar_resource_file = str(resources.files("pvlib") / "data/723170TYA.CSV")
model.SystemDesign.assign({"system_capacity": 6, "tilt": 32, "azimuth": 180, "dc_ac_ratio": 1.2})

roofs = [sl.Array(sl.Fixed(40, azimuth), 3, "roof") for azimuth in (90, 270)]
house = sl.System(roofs, inverter_kw=4, battery=sl.Battery(5, 2.5))
sl.balance(weather, house, 4000)
theirs = median_seconds(model.execute, 5)
ours = median_seconds(lambda: sl.balance(weather, house, 4000), 25)
print(f"PVWatts {1000 * theirs:.0f} ms, balance {1000 * ours:.1f} ms: {theirs / ours:.0f} times")

for place in ("Greensboro", "Leeds"):
    year = sl.load_weather(place)
    for battery in (None, sl.Battery(5)):
        took = median_seconds(
            lambda y=year, b=battery: sl.best_for_load(y, 6, 4000, 0.3, 0.06, b), 3
        )
        print(
            f"best_for_load in {place}, battery {battery}: {took:.2f} s, {took / theirs:.1f} runs"
        )
