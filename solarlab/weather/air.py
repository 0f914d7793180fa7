"""Hours of air temperature from monthly means."""

import numpy as np
import pandas as pd

from solarlab._types import Array
from solarlab.weather.modelled import clearness_of
from solarlab.weather.record import HOUR, Record, dates_of

# Erbs, Klein and Beckman's (1983) mean day, for a range of 1 K: each harmonic's size and phase.
_MEAN_DAY = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))


def temperatures(record: Record, twelve: Array) -> Array:
    """°C for each sample, with exactly these twelve means. A clear day has the widest range.

    The range is Erbs, Klein and Beckman's 25.8 K_T − 5.21 kelvin, and at least 1 K.
    """
    times, month = record.data.index, record.months - 1
    which, dates = pd.factorize(dates_of(times))
    sums = np.bincount(which, record.data["ghi"]) * (record.step / HOUR) / 1000
    clearness = clearness_of(record.site, pd.Series(sums, dates)).to_numpy()
    # Twilight in a polar winter has a large K_T, and no warmth.
    swing = np.where(sums > 0.3, np.maximum(25.8 * np.minimum(clearness, 0.8) - 5.21, 1), 1)
    angle = 2 * np.pi * (np.arange(241) / 10 - 1) / 24
    curve = np.sum([size * np.cos(n * angle - at) for n, (size, at) in enumerate(_MEAN_DAY, 1)], 0)
    day = curve[np.round(10 * record.position["solar_time"].to_numpy()).astype(int)]
    middles = (np.arange(12) + 0.5) * 365 / 12
    season = np.interp(np.asarray(dates.day_of_year) - 0.5, middles, twelve, period=365)
    air = season[which] + swing[which] * day
    means = np.bincount(month, air, 12) / np.maximum(np.bincount(month, minlength=12), 1)
    return air + (twelve - means)[month]
