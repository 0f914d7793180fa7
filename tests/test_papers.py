import numpy as np
from pytest import approx

import solarlab as sl
from solarlab import sun
from solarlab.papers import frydrychowicz
from solarlab.trig import cosd, sind


def test_warsaw_matches_an_independent_recomputation():
    found = frydrychowicz.findings(frydrychowicz.warsaw()).tolist()
    assert found[:4] == approx([40, 28, 61, 73], abs=3)
    assert found[4] == approx(-3.7, abs=1) and found[5] == approx(1.65, abs=0.03)


def test_warsaws_eq_6_is_the_exact_ratio_for_a_south_facing_plane():
    angles = 52, np.array([[-20], [0], [23]]), np.arange(-45, 46, 15)
    altitude = sun.altitude(*angles)
    exact = cosd(sun.incidence(altitude, sun.azimuth(*angles), 40, 180)) / sind(altitude)
    assert frydrychowicz.beam_ratio_as_printed(*angles, 40) == approx(exact)


def test_warsaws_noon_rule_for_the_beam():
    noon = frydrychowicz.mean_day("15 Jun").beam_only().between_hours(11.8, 12.2)
    assert sl.best_fixed(noon, 180).tilt == round(52.23 - sun.declination(166))


def test_cloudier_weather_keeps_the_light_on_level_ground():
    weather = frydrychowicz.warsaw()
    grey = frydrychowicz.cloudier(weather, 1)
    assert sl.irradiation(grey, sl.Fixed(0)) == approx(sl.irradiation(weather, sl.Fixed(0)))
    assert sl.best_fixed(grey).tilt == 0


def test_a_mean_day_stands_for_its_month():
    day, month = frydrychowicz.mean_day("15 Jan"), frydrychowicz.warsaw().during("Jan")
    wall = sl.Fixed(90)
    assert 31 * sl.irradiation(day, wall) == approx(sl.irradiation(month, wall), rel=0.05)
