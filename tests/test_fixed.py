from functools import partial

import numpy as np
import pandas as pd
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarlab as sl
from solarlab.weather.built_in import HOURLY


def by_pvlib(weather, tilt, azimuth):
    """pvlib from end to end, with its own sun, air mass and solar constant."""
    data, site = weather.data, weather.site
    sun = pvlib.solarposition.get_solarposition(data.index, site.latitude, site.longitude)
    light = [data[name].to_numpy()[:, None, None] for name in ("dni", "ghi", "dhi")]
    extra = pvlib.irradiance.get_extra_radiation(data.index).to_numpy()[:, None, None]
    angles = [sun[name].to_numpy()[:, None, None] for name in ("zenith", "azimuth")]
    model = "reindl" if weather.sky == "hdkr" else weather.sky
    planes = pvlib.irradiance.get_total_irradiance(
        tilt[:, None], azimuth, *angles, *light, extra, albedo=0.2, model=model
    )
    return np.nansum(planes["poa_global"], axis=0) / 1000


@pytest.mark.parametrize("sky", sl.sky.MODELS)
@pytest.mark.parametrize("place", HOURLY)
def test_every_sky_is_within_half_a_per_cent_of_pvlib_on_any_plane(place, sky):
    weather = sl.load_weather(place).assuming(sky=sky)
    tilts, azimuths = np.arange(0, 91, 15), np.arange(0, 360, 30)
    ours = [[sl.irradiation(weather, sl.Fixed(t, a)) for a in azimuths] for t in tilts]
    assert np.array(ours) == approx(by_pvlib(weather, tilts, azimuths), rel=0.005)


@pytest.mark.parametrize(("sky", "tilt", "total"), [("perez", 32, 1776), ("isotropic", 28, 1708)])
def test_greensboros_best_plane(greensboro, sky, tilt, total):
    weather = greensboro.assuming(sky=sky)
    best = sl.best_fixed(weather)
    assert best.tilt == tilt and best.azimuth == approx(180, abs=2)
    assert sl.irradiation(weather, best) == approx(total, rel=0.005)


@given(
    st.sampled_from(["Greensboro", "Sand Point", "Nairobi", "Sydney", "Tromsø"]),
    st.sampled_from(sl.sky.MODELS),
    st.sampled_from(["Jan-Dec", "Dec", "21 Jun"]),
    st.lists(st.floats(0, 90), min_size=1, max_size=4),
    st.lists(st.floats(0, 360), min_size=1, max_size=3),
)
def test_the_map_is_exact_for_angles_in_any_order(place, sky, period, tilts, azimuths):
    weather = sl.load_weather(place).during(period).assuming(sky=sky, albedo=0.35)
    direct = [[sl.irradiation(weather, sl.Fixed(t, a)) for a in azimuths] for t in tilts]
    assert sl.orientation_map(weather, tilts, azimuths).to_numpy() == approx(
        np.array(direct), abs=1e-8
    )


def test_the_default_map(greensboro):
    table = sl.orientation_map(greensboro)
    assert table.shape == (91, 73) and table.stack().idxmax() == (32, 180)


@pytest.mark.parametrize("place", ["Miami", "Nairobi", "Santiago"])
def test_no_plane_beats_the_best(place):
    weather = sl.load_weather(place).between_hours(5, 14)
    best = sl.irradiation(weather, sl.best_fixed(weather))
    planes = np.random.default_rng(1).integers(0, [91, 360], (200, 2))
    assert max(sl.irradiation(weather, sl.Fixed(*plane)) for plane in planes) <= best


def test_the_answer_mirrors_with_the_hemisphere():
    north, south = (sl.clear_sky(sl.Site(latitude), step_minutes=30) for latitude in (40, -40))
    up, down = sl.best_fixed(north), sl.best_fixed(south)
    assert (up.azimuth, down.azimuth) == (180, 0) and up.tilt == approx(down.tilt, abs=1)
    assert sl.irradiation(south, sl.Fixed(30)) == approx(
        sl.irradiation(north, sl.Fixed(30)), rel=0.01
    )


def test_the_equator_is_south_on_the_line_itself():
    weather = sl.clear_sky(sl.Site(0), step_minutes=60).during("Jun")
    assert sl.irradiation(weather, sl.Fixed(30)) == sl.irradiation(weather, sl.Fixed(30, 180))


def test_a_polar_night_is_not_an_error():
    dark = sl.load_weather("Tromsø").during("Dec")
    assert sl.best_fixed(dark) == sl.Fixed(0, 180)
    table = sl.compare(dark, {"flat": sl.Fixed(0), "wall": sl.Fixed(90)})
    assert table[["irradiation", "gain"]].to_numpy().tolist() == [[0, 0], [0, 0]]


def test_sums_by_month_day_and_hour():
    weather, panel = sl.load_weather("Madrid"), sl.Fixed(30)
    light = sl.irradiance(weather, panel)
    assert list(light) == ["beam", "sky", "ground", "mirror", "total"]
    sums = {by: sl.irradiation(weather, panel, by=by) for by in ("month", "day", "hour")}
    assert [len(each) for each in sums.values()] == [12, 365, 24]
    assert [each.sum() for each in sums.values()] == approx([light.total.sum() / 2000] * 3)
    assert sums["day"]["2023-06"].sum() == approx(sums["month"][6])
    assert sl.irradiation(weather.during("Jul"), panel, by="hour").idxmax() == 14


def test_compare_stores_fractions_and_shows_names_as_text(greensboro):
    table = sl.compare(greensboro, {"<b>$5 or $6</b>": sl.Fixed(0), "best": sl.Fixed(32)})
    assert table.at["best", "gain"] == approx(1776 / 1566 - 1, abs=0.003)
    assert table.at["best", "setting"] == "tilt 32°, azimuth 180°"
    assert "+13.6 %" in repr(table) and "+13.6 %" in table._repr_html_()
    assert "&lt;b&gt;$5" in table._repr_html_() and "<b>" not in table._repr_html_()


@pytest.mark.parametrize("place", ["Miami", "Nairobi", "Tromsø", "Sydney"])
def test_the_survey_of_azimuths_never_rules_out_the_best(place):
    year = sl.load_weather(place)
    valley = year.assuming(horizon={0: 10, 100: 0, 130: 40, 170: 3, 250: 25})
    for weather in (year.during("Jun"), year.between_hours(16, 8), valley, valley.beam_only()):
        best, every = sl.best_fixed(weather), sl.orientation_map(weather, azimuths=range(360))
        assert every.at[best.tilt, best.azimuth] == approx(every.to_numpy().max(), rel=1e-11)


@pytest.mark.parametrize(
    "optimiser",
    [
        sl.best_fixed,
        sl.best_reflector,
        partial(sl.best_seasonal, positions=2),
        partial(sl.best_seasonal, periods=["Apr-Sep", "Oct-Mar"], best=sl.best_fixed),
        partial(sl.best_stepped, moves=1),
        partial(sl.best_for_tariff, price=0.2),
    ],
)
def test_per_year_counts_a_repeated_summer_once(optimiser):
    year = sl.load_weather("Sand Point")
    data = pd.concat([year.during("Jun-Aug").data.shift(-4 * 365 - 1, "D"), year.data])
    longer = sl.Weather.from_frame(year.site, data, "middle")
    assert optimiser(longer, per_year=True) == optimiser(year) != optimiser(longer)
