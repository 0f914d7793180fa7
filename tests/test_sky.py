import numpy as np
import pandas as pd
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarlab as sl
from solarlab import sky, sun
from solarlab.trig import sind


def test_level_light_above_the_atmosphere():
    noon, midnight = sl.sun_position(sl.Site(50), ["2023-04-15 12:00", "2023-04-15 00:00"]).altitude
    assert sky.extraterrestrial_horizontal(noon, 105, 1361) == approx(1032, abs=8)
    assert sky.extraterrestrial_horizontal(midnight, 105, 1361) == 0


def test_duffie_and_beckman_example_1_10_1():
    assert 3.6 * sky.extraterrestrial_daily(43, 105) == approx(33.8, abs=0.05)


@given(st.floats(-90, 90), st.integers(1, 365))
def test_the_daily_formula_is_the_sum_of_the_minutes(latitude, day):
    altitude = sun.altitude(latitude, sun.declination(day), np.arange(-180, 180, 0.25))
    summed = sky.extraterrestrial_horizontal(altitude, day).mean() * 0.024
    assert sky.extraterrestrial_daily(latitude, day) == approx(summed, abs=1e-3)


def test_air_mass_matches_pvlib():
    altitude = np.linspace(0, 90, 91)
    assert sky.air_mass(altitude) == approx(pvlib.atmosphere.get_relative_airmass(90 - altitude))


def test_duffie_and_beckman_examples_2_8_1_and_2_8_2():
    altitude = sun.altitude(43, sun.declination(234), sun.hour_angle(11.5))
    climate = {"climate": "Mid-latitude summer"}
    assert sky.hottel_transmittance(altitude, 270, **climate) == approx(0.62, abs=0.005)
    dni, dhi = sky.hottel(altitude, 234, 270, **climate)
    assert (dni * sind(altitude), dni * sind(altitude) + dhi) == approx((702, 802), abs=2)


def test_kasten_gives_the_brasov_papers_available_beam():
    altitude = sun.altitude(45, sun.declination(172), np.arange(-179.99, 180, 0.02))
    assert 24 * sky.kasten(altitude, 172)[0].mean() == approx(9423.9, abs=1)


def test_a_clear_year_by_ineichen_matches_pvlib():
    weather = sl.clear_sky(sl.Site(36.1, -79.95, 273), "ineichen", 60)
    place = pvlib.location.Location(36.1, -79.95, altitude=273)
    expected = place.get_clearsky(weather.data.index).sum()
    assert weather.data.sum().to_dict() == approx(expected.to_dict(), rel=0.01)


def test_hottel_stops_at_its_ceiling_and_says_so():
    high, limit = (sl.clear_sky(sl.Site(-16, -68, m), step_minutes=60) for m in (4000, 2500))
    assert high.data.dni.sum() == approx(limit.data.dni.sum(), rel=1e-3)
    assert "2.5 km" in repr(high) and "2.5 km" not in repr(limit)


def test_kastens_year_is_beam_only():
    weather = sl.clear_sky(sl.Site(45), "kasten", turbidity=4.2)
    light = sl.irradiance(weather, sl.Fixed(25))
    assert len(light) == 365 * 96 and light.total.equals(light.beam)
    assert sl.irradiation(weather.during("21 Jun"), sl.Fixed(25)) == approx(6.4192, rel=0.002)


def test_the_hourly_split_matches_pvlibs_erbs(greensboro):
    ghi, altitude = greensboro.data.ghi, greensboro.sun.altitude
    # pvlib has its own series for the light above the atmosphere. Scale to the same clearness.
    scale = pvlib.irradiance.get_extra_radiation(ghi.index) / sky.extraterrestrial(
        ghi.index.day_of_year
    )
    expected = pvlib.irradiance.erbs(ghi * scale, 90 - altitude, ghi.index).div(scale, axis=0)
    dni, dhi = sky.split_ghi(ghi, altitude, ghi.index.day_of_year)
    assert dhi == approx(expected.dhi.to_numpy(), abs=0.5)
    assert dni == approx(expected.dni.to_numpy(), abs=2)


@given(st.floats(0, 1500), st.floats(-20, 90))
def test_the_split_adds_up_and_never_blazes(ghi, altitude):
    dni, dhi = sky.split_ghi(ghi, altitude, 80)
    assert 0 <= dni <= 1377 and dhi >= 0
    assert dni * sind(altitude) + dhi == approx(ghi, abs=1e-6)


@pytest.mark.parametrize("place", ["Greensboro", "Miami", "Sand Point"])
def test_the_daily_split_follows_real_days(place):
    weather = sl.load_weather(place)
    days = weather.data.resample("D").sum() / 1000
    latitude, day = weather.site.latitude, days.index.day_of_year
    clearness = days.ghi / sky.extraterrestrial_daily(latitude, day)
    sunset = sun.sunset_hour_angle(latitude, sun.declination(day))
    modelled = sky.diffuse_fraction_daily(clearness, sunset)
    real = days.dhi / days.ghi
    assert abs(modelled - real).mean() < 0.6 * abs(real.mean() - real).mean()


@pytest.mark.parametrize("sunset", [50, 75, 90, 120])
def test_a_days_shares_add_up_to_one(sunset):
    omega = np.arange(-180, 180, 0.1)
    assert 24 * sky.hourly_share_diffuse(omega, sunset).mean() == approx(1, abs=1e-4)
    assert 24 * sky.hourly_share(omega, sunset).mean() == approx(1, abs=0.02)


def test_polar_night_has_no_share():
    assert sky.hourly_share(0, 0) == 0


@given(st.floats(0, 1), st.integers(1, 31))
def test_a_months_days_keep_their_mean(mean, days):
    clearness = sky.clearness_of_days(mean, days)
    assert clearness.mean() == approx(mean) and (np.diff(clearness) >= 0).all()


def test_bendts_spread_matches_herzogs_closed_form():
    low, high = 0.05, 0.6313 + 0.267 * 0.5 - 11.9 * 0.25**8
    xi = (high - low) / (high - 0.5)
    gamma = -1.498 + (1.184 * xi - 27.182 * np.exp(-1.5 * xi)) / (high - low)
    below = np.exp(gamma * low) - np.exp(gamma * sky.clearness_of_days(0.5, 30))
    share = below / (np.exp(gamma * low) - np.exp(gamma * high))
    assert share == approx((np.arange(30) + 0.5) / 30, abs=0.01)


def test_hay_davies_at_a_grazing_sun():
    light = sky.sky_light(30, 20, 0.05, 92, tilt=90, incidence=0.05, model="haydavies")
    assert light == approx(34.9, abs=0.5)


@pytest.mark.parametrize("altitude", [5.0, -20.0])
@pytest.mark.parametrize("model", sky.MODELS)
def test_no_light_gives_exactly_none(model, altitude):
    theta = sun.incidence(altitude, 100, 35, 180)
    assert sky.sky_light(0.0, 0.0, altitude, 80, 35, theta, model=model) == 0
    assert sky.sky_light([0], [0], [altitude], 80, 35, [theta], model=model).tolist() == [0]


@pytest.mark.parametrize("kind", [int, float])
def test_integers_are_not_truncated(kind):
    dni, dhi = np.array([801, 3], kind), np.array([101, 1], kind)
    theta = sun.incidence(30, 180, 30, 180)
    total = sky.beam_light(dni, theta) + sky.ground_light(dni / 2 + dhi, 30)
    total += sky.sky_light(dni, dhi, 30, 80, 30, theta, model="isotropic")
    assert total == approx([794.639, 3.565], abs=0.001)


def test_formulas_take_series():
    assert sky.air_mass(pd.Series([90, 30])) == approx([1, 2], abs=0.01)
