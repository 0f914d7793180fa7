"""Time and peak memory to load one, five and ten years of one-minute rows. Linux or macOS."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import solarlab as sl

LOAD = """
import resource, sys, time, pvlib, solarlab as sl
start = time.perf_counter()
weather = sl.load_weather(sys.argv[1], sl.Site(36.1, -79.95))
seconds = time.perf_counter() - start
# A child starts with its parent's peak, unless that is reset. Linux can tell its own.
try:
    peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1e3
except OSError:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
print(seconds, peak, sl.irradiation(weather, sl.Fixed(32), per_year=True))
"""

year = sl.load_weather("Greensboro").resampled(1).data
noise = np.random.default_rng(0).normal(1, 0.01, (len(year), 1))
year = (year * noise).round(2).tz_localize(None)
with tempfile.TemporaryDirectory() as folder:
    path, first = Path(folder) / "log.csv", None
    for count in range(1, 11):
        year.set_axis(year.index + pd.DateOffset(years=count - 11)).to_csv(
            path, mode="a", header=count == 1
        )
        if count in (1, 5, 10):
            done = subprocess.run(
                [sys.executable, "-c", LOAD, path], capture_output=True, check=True
            )
            seconds, peak, total = map(float, done.stdout.split())
            first = first or seconds
            print(
                f"{count:2} years, {path.stat().st_size / 1e6:3.0f} MB: {seconds:5.1f} s, "
                f"{seconds / first:4.1f} times one year's; peak {peak:4.0f} MB; {total:.0f} "
                "kWh/m² a year"
            )
