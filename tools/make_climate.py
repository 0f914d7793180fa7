"""Write solarlab/data/climate.npz: the world grid, and the fits that give it months.

    pip install --no-deps --target SOURCES pvcz==0.3.0
    python tools/make_climate.py SOURCES CLIMATE

CLIMATE is a folder with two files, which are fitted to and are not part of the project:

    ghi_sse6.npz   NASA's SSE 6.0: `ghi` (12 × 180 × 360, kWh/m² a day), from 90° S and 180° W
    stations.csv   typical years: `country`, `latitude`, `longitude`, `ghi_jan` … and `t_jan` …

The fits see only the stations on the black squares of a chessboard, so that tests/test_estimates.py
can judge them on the white ones.
"""

import sys
from collections.abc import Iterator
from importlib import resources
from pathlib import Path

import h5py
import numpy as np
import pandas as pd

from solarlab.site import Site
from solarlab.weather import climate
from solarlab.weather.climate import CELL, DAYS, HARMONICS, PACKING, SHAPE, SOUTH, Cell

TARGET = Path(__file__).parent.parent / "solarlab" / "data" / "climate.npz"


def seen_by_the_fit(stations: pd.DataFrame) -> pd.Series:
    """The squares are 5° wide, so that a station's neighbours are mostly on its own side."""
    return (stations.latitude // 5 + stations.longitude // 5) % 2 == 0


def land(sources: Path) -> pd.DataFrame:
    given = pd.read_pickle(next(sources.rglob("PVCZ-2019_ver0p2_world*.pkl")))
    numbers = given.select_dtypes("number").astype(float)
    with h5py.File(str(resources.files("pvlib") / "data" / "Altitude.h5")) as file:
        steps = file["Altitude"][:]
    metres = np.where(steps == 255, 0, 28.0 * steps - 450).reshape(720, 3, 1440, 3).mean((1, 3))
    column = ((numbers.lon + 180) // CELL).astype(int)
    return pd.DataFrame(
        {
            "latitude": numbers.lat,
            "row": ((numbers.lat - SOUTH) // CELL).astype(int),
            "column": column,
            "ghi": numbers.GHI_mean,
            "temperature": numbers.T_ambient_mean,
            "span": numbers.T_ambient_max - numbers.T_ambient_min,
            # The mean of a Rayleigh distribution, from its root mean square.
            "wind": numbers.wind_speed_rms * np.sqrt(np.pi) / 2,
            "elevation": metres[((90 - numbers.lat) // CELL).astype(int), column],
            "zone": pd.factorize(given.KG_zone, sort=True)[0] + 1,
        }
    )


def packed(cells: pd.DataFrame) -> dict[str, np.ndarray]:
    grids = {name: np.zeros(SHAPE, np.uint8) for name in PACKING}
    for name, (lowest, step) in PACKING.items():
        values = np.round((cells[name] - lowest) / step)
        if not values.between(0, 255).all():
            raise ValueError(f"{name} does not fit into a byte.")
        grids[name][cells.row, cells.column] = values
    return grids


def light_fit(cells: pd.DataFrame, monthly: np.ndarray) -> np.ndarray:
    """Least squares by area, on the harmonics of the logarithm of each month's clearness."""
    terms, harmonics, weights = [], [], []
    for latitude, ring in cells.groupby("latitude"):
        above = climate.above_atmosphere(latitude)
        light = monthly[:, int(latitude + 90), ring.column // 4].T
        year = (light @ DAYS / (above @ DAYS))[:, None]
        # A month with next to no sun has no clearness of its own.
        season = np.where(above > 0.5, light / np.maximum(above, 0.5) / year, 1)
        season = np.roll(np.log(np.clip(season, 0.2, 3)), 6 if latitude < 0 else 0, axis=1)
        harmonics.append(season @ HARMONICS.T / 6)
        rows = ring[list(PACKING)].itertuples(index=False)
        terms += [climate.light_terms(Cell(*row), latitude, above) for row in rows]
        weights += [np.cos(np.radians(latitude)) ** 0.5] * len(ring)
    weight = np.array(weights)[:, None]
    return np.linalg.lstsq(np.array(terms) * weight, np.vstack(harmonics) * weight)[0]


def weighted(stations: pd.DataFrame) -> Iterator[tuple[float, Cell, pd.Series]]:
    """The USA, which has most of the stations, counts as much as all the rest."""
    american = stations.country == "USA"
    weights = american.map(american.value_counts()) ** -0.5
    for at, station in stations.iterrows():
        if cell := climate.nearest_cell(Site(station.latitude, station.longitude), 100):
            yield weights[at], cell, station


def winter_correction(stations: pd.DataFrame) -> np.ndarray:
    """Far from the equator, NASA's winters are brighter than the stations'. This is for φ²."""
    terms, harmonics = [], []
    for weight, cell, station in weighted(stations[stations.latitude.abs() < 62]):
        measured = station["ghi_jan":"ghi_dec"].to_numpy(float)
        miss = np.log(measured / climate.monthly_light(cell, station.latitude))
        terms.append([weight * (station.latitude / 45) ** 2])
        harmonics.append(weight * HARMONICS @ np.roll(miss, 6 if station.latitude < 0 else 0) / 6)
    return np.linalg.lstsq(terms, harmonics)[0][0]


def warmth_fit(stations: pd.DataFrame) -> np.ndarray:
    terms, departures = [], []
    for weight, cell, station in weighted(stations.dropna(subset="t_jan")):
        months = station["t_jan":"t_dec"].to_numpy(float)
        terms.append(weight * climate.warmth_terms(cell, station.latitude))
        departures.append(weight * (months - months.mean()))
    return np.linalg.lstsq(np.vstack(terms), np.concatenate(departures))[0]


if __name__ == "__main__":
    sources, folder = map(Path, sys.argv[1:])
    cells, stations = land(sources), pd.read_csv(folder / "stations.csv")
    stations = stations[seen_by_the_fit(stations)]
    tables = packed(cells)
    tables["light_fit"] = light_fit(cells, np.load(folder / "ghi_sse6.npz")["ghi"])
    np.savez_compressed(TARGET, **tables)  # The other fits look their stations up in this.
    tables["light_fit"][-1] += winter_correction(stations)
    tables["warmth_fit"] = warmth_fit(stations)
    np.savez_compressed(TARGET, **tables)
