"""From a change in the studio to its answer and pictures, in the kernel.

The yardstick is opening a new studio, which draws everything.
"""

import statistics

from timing import seconds

from solarlab.widgets.what_if import studio

CHANGES = {
    "town": ("place", ["Leeds", "Lyon", "Pune", "Cusco", "Dunedin"]),
    "tilt": ("tilt", [20, 25, 35, 40, 45]),
    "azimuth": ("azimuth", [100, 130, 160, 220, 250]),
    "load": ("load", [2000, 2500, 4000, 5000, 7000]),
    "price": ("price", ["0.1", "0.2", "0.3", "0.4", "0.5"]),
}
JOBS = {
    "two-sided roof": {"mounting": "both sides"},
    "roof with a battery": {"battery_kwh": 5},
    "balcony": {"mounting": "wall"},
    "field": {"mounting": "ground", "count": 60},
}

print(f"{'median, and longest (s)':24}", *(f"{name:>11}" for name in CHANGES))
for job, entries in JOBS.items():
    app, cells = studio(), []
    for name, value in entries.items():
        app.controls[name].value = value
    for name, values in CHANGES.values():
        box = app.controls[name]
        times = [seconds(lambda b=box, v=value: setattr(b, "value", v)) for value in values]
        cells.append(f"{statistics.median(times):.2f} {max(times):.2f}")
    print(f"{job:24}", *(f"{cell:>11}" for cell in cells))
print(f"the yardstick: opening a new studio takes {seconds(studio):.2f} s")
