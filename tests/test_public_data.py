"""Against public files that are not part of the project. See docs/validation.md."""

import gzip
import io

import pandas as pd
import pvlib
import pytest
from pytest import approx

import solarlab as sl
from solarlab.papers import frydrychowicz


def tmy3(path):
    with gzip.open(path, "rt") as file:
        header = file.readline().split(",")
        table = pd.read_csv(file)
    hours = table["Time (HH:MM)"].str.split(":").str[0].astype(int)
    ends = pd.to_datetime(table["Date (MM/DD/YYYY)"]) + pd.to_timedelta(hours, "h")
    frame = table.rename(columns=lambda name: name.removesuffix(" (W/m^2)")).set_index(ends)
    zone, *where = map(float, header[3:7])
    return sl.Weather.from_frame(sl.Site(*where, zone), frame, "end")


def pvgis(path, minutes):
    lines = gzip.decompress(path.read_bytes()).decode().splitlines()
    site = sl.Site(*(float(line.split(":")[1]) for line in lines[:3]))
    first = next(n for n, line in enumerate(lines) if line.startswith("time(UTC)"))
    table = pd.read_csv(io.StringIO("\n".join(lines[first : first + 8761])), index_col=0)
    times = pd.to_datetime(table.index, format="%Y%m%d:%H%M", utc=True).shift(minutes, "min")
    frame = table.rename(columns=pvlib.iotools.pvgis.VARIABLE_MAP).set_index(times)
    return sl.Weather.from_frame(site, frame, "middle")


SITES = {
    "Tucson": (lambda d: tmy3(d / "tucson_tmy3.csv.gz"), 31, 175, 2340),
    "Barrow": (lambda d: tmy3(d / "barrow_tmy3.csv.gz"), 46, 185, 894),
    "Warsaw": (lambda d: pvgis(d / "warsaw_pvgis_tmy.csv.gz", 11), 38, 180, 1360),
    "Chile": (lambda d: pvgis(d / "chile_38s_pvgis_tmy.csv.gz", 0), 38, 30, 1972),
    "Nairobi": (lambda d: pvgis(d / "nairobi_pvgis_tmy.csv.gz", 6), 8, 240, 1961),
}


@pytest.mark.parametrize("name", SITES)
def test_best_planes_match_pvlibs(public_data, name):
    read, tilt, azimuth, total = SITES[name]
    weather = read(public_data / "sites")
    best = sl.best_fixed(weather)
    assert best.tilt == approx(tilt, abs=1) and best.azimuth == approx(azimuth, abs=4)
    assert sl.irradiation(weather, best, per_year=True) == approx(total, rel=0.005)


@pytest.mark.parametrize(
    ("sensor", "plane", "biases"),
    [
        ("poa_40_south", (40, 180), [-0.4, 1.2]),
        ("poa_90_north", (90, 0), [21.6, 5.4]),
        ("poa_90_east", (90, 90), [-0.2, 1.4]),
        ("poa_90_south", (90, 180), [12.3, 7.3]),
        ("poa_90_west", (90, 270), [5.8, 5.1]),
    ],
)
def test_biases_against_tilted_sensors_at_golden(public_data, sensor, plane, biases):
    log = pd.read_csv(
        public_data / "measured/nrel_srrl_bms_2014_07.csv", index_col=0, parse_dates=True
    )
    weather = sl.Weather.from_frame(sl.Site(39.74, -105.18, 1829, -7), log, "end")
    logged = log.index.shift(-450, "s").tz_localize(weather.site.tzinfo)
    sums = [
        sl.irradiance(weather.assuming(sky=sky), sl.Fixed(*plane)).total[logged].sum()
        for sky in ("isotropic", "perez")
    ]
    assert [100 * (each / log[sensor].sum() - 1) for each in sums] == approx(biases, abs=0.3)


def test_the_warsaw_paper_on_a_pvgis_year(public_data):
    weather = SITES["Warsaw"][0](public_data / "sites").assuming(sky="isotropic", albedo=0.3)
    found = frydrychowicz.findings(weather).tolist()
    assert found[:5] == approx([35, 29, 54, 65, -6.5], abs=1)
    assert found[5] == approx(1.77, abs=0.02)
