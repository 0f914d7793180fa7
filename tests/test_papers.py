import numpy as np
from pytest import approx

import solarlab as sl
from solarlab import sun
from solarlab.papers import despotovic, diaconescu, frydrychowicz, golubovska, grigoniene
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


def test_belgrade_matches_an_independent_recomputation():
    weather = despotovic.belgrade()
    table = despotovic.ten_schedules(weather)
    assert sl.irradiation(weather, sl.Fixed(0)) == approx(1303, abs=1)
    assert table.at["yearly", "irradiation"] == approx(1438, abs=1)
    gains = 100 * table.gain[["biannual, Oct–Mar", "seasonal, Dec–Feb", "monthly", "fortnightly"]]
    assert gains.tolist() == approx([2.9, 3.0, 3.7, 3.8], abs=0.06)
    tilts = [plane.tilt for plane in sl.best_seasonal(weather, "monthly").seasons.values()]
    assert tilts == approx([61, 53, 39, 24, 13, 7, 10, 21, 35, 49, 57, 62], abs=1)


def test_belgrades_roofs_count_by_their_area():
    weather = despotovic.belgrade()
    study = despotovic.roof_study(weather, [(3, 0, 180), (1, 31, 180)])
    assert study.at["on the roofs", "kWh"] == approx(3 * 1303 + 1438, rel=0.001)
    assert study.at["monthly", "gain"] == approx(100 * (4 * 1438 * 1.037 / 5347 - 1), abs=0.1)


def test_skopjes_table_2():
    ours, printed = golubovska.recompute_table_2(), golubovska.printed_table_2()
    misses = abs(ours - printed)
    assert misses.count().sum() == 340
    assert (misses <= 1).sum().sum() >= 290 and (misses <= 3).sum().sum() >= 325
    # The one cell that the paper fills in a polar night reads 100°.
    assert ours.isna().equals(printed.isna() | (printed == 100))


def test_skopje_corrected_is_the_packages_physics():
    row = golubovska.recompute_table_2(**golubovska.CORRECTED).loc[40]
    assert row.iloc[:12].tolist() == [60, 52, 40, 24, 12, 6, 9, 19, 34, 49, 59, 63]
    assert row["year"] == 32
    clear = sl.clear_sky(sl.Site(10), climate="tropical").assuming(sky="isotropic", albedo=0)
    light = sl.irradiation(clear, sl.best_fixed(clear))
    assert golubovska.pv_energy(10, **golubovska.CORRECTED)["yearly"] == approx(
        0.2 * light, rel=0.005
    )


def test_klaipeda_matches_an_independent_recomputation():
    table = grigoniene.findings()
    assert table["formulas"].tolist() == approx([10.25, 17.32, 69, 88, -5, 63.6, 41], abs=0.05)
    assert table["exact"].tolist() == approx([10.25, 17.32, 66, 83, 0, 56.7, 25], abs=0.05)
    assert grigoniene.experiment_sums().tolist() == approx([785.9, 593.9], abs=0.05)


def test_brasov_matches_an_independent_recomputation():
    day, table = diaconescu.brasov(), diaconescu.findings()
    assert table["they get"].tolist() == approx([6419.2, 8311.9, 8774.0, 8873.1, 9041.1], abs=1)
    best = [sl.best_stepped(day, moves, 25, limit=120) for moves in range(9)]
    exact = [6419.2, 8342.7, 8792.9, 8966.4, 9051.2, 9098.9, 9128.3, 9147.8, 9161.4]
    assert [1000 * sl.irradiation(day, each) for each in best] == approx(exact, abs=1)
    assert best[4].angles == approx([-70, -34, 0, 34, 70], abs=1)
    assert best[4].times == approx([8.18, 10.77, 13.23, 15.82], abs=0.1)
    assert 1000 * sl.irradiation(day, sl.Tracker(25, limit=180)) == approx(9214, abs=1)


def test_brasov_misread_its_chart_for_three_moves_only():
    found = {n: diaconescu.best_on_grid(diaconescu.brasov(), n).angles for n in range(5)}
    assert found == diaconescu.PRINTED | {3: (-65, -20, 20, 65)}
