"""Loading one-minute rows, against pandas and `from_frame` alone. Linux or macOS."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import solarlab as sl

RUN = """
import resource, sys, time, pvlib, pandas as pd, solarlab as sl
path, site = sys.argv[1], sl.Site(36.1, -79.95)
start = time.perf_counter()
weather = {}
seconds = time.perf_counter() - start
# A child starts with its parent's peak, unless that is reset. Linux can tell its own.
try:
    peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1e3
except OSError:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
print(seconds, peak)
"""
OURS = "sl.load_weather(path, site)"
BARE = 'sl.Weather.from_frame(site, pd.read_csv(path, index_col=0, parse_dates=True), "middle")'


def measured(code, path, repeats=1):
    """Seconds and MB, in a new process."""
    command = [sys.executable, "-c", RUN.format(code), path]
    runs = [subprocess.run(command, capture_output=True, check=True) for _ in range(repeats)]
    return np.median([[*map(float, run.stdout.split())] for run in runs], axis=0)


year = sl.load_weather("Greensboro").resampled(1).data
noise = np.random.default_rng(0).normal(1, 0.01, (len(year), 1))
year = (year * noise).round(2).tz_localize(None)
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "log.csv"
    for count in range(1, 11):
        older = year.set_axis(year.index + pd.DateOffset(years=count - 11))
        older.to_csv(path, mode="a", header=count == 1)
        if count == 1:
            (first, peak), (bare, _) = (measured(code, path, 3) for code in (OURS, BARE))
            print(f"one year: {first:.1f} s, {first / bare:.1f} times {bare:.1f} s; {peak:.0f} MB")
    seconds, peak = measured(OURS, path)
    print(f"ten years: {seconds:.0f} s, {seconds / first:.1f} times one year's; {peak:.0f} MB")
