import numpy as np
import pytest
from pytest import approx

import solarlab as sl
from solarlab import sun
from solarlab.papers import despotovic, diaconescu, frydrychowicz, golubovska, grigoniene
from solarlab.trig import cosd, sind
from solarlab.weather.built_in import monthly_means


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


def test_skopjes_own_search_gives_its_table():
    misses = abs(golubovska.recompute_table_2(search="daily optima") - golubovska.printed_table_2())
    assert [(misses <= most).sum().sum() for most in (0, 1)] == [334, 340]


def test_belgrades_readings():
    table = despotovic.readings()
    assert table.loc["our reading"].tolist() == approx([10.4, 13.8, 14.6, 3.1, 3.7], abs=0.1)
    ours = table.drop("the abstract")["monthly ÷ yearly"]
    assert ours.round(2).nunique() == 7 and ours.max() == approx(4.5, abs=0.1)


def test_klaipedas_small_cell_is_a_share_of_its_collector():
    table, wall = grigoniene.small_cell(), sl.irradiation(grigoniene.klaipeda(195), sl.Fixed(90))
    assert table.at["day 195, its formula", "wall (Wh)"] == approx(wall * 135 * 0.318)
    assert table.at["day 143, its formula", "gain (%)"] == approx(52, abs=0.5)


def test_warsaws_findings_use_the_papers_sky_whatever_they_are_given():
    weather = frydrychowicz.warsaw()
    given = weather.assuming(sky="perez", albedo=0.8)
    assert frydrychowicz.findings(given).equals(frydrychowicz.findings(weather))


def test_a_southern_twin_gets_the_northern_answers():
    """But for the sun's distance, and for half a year being no whole number of days."""
    means = np.roll(monthly_means("Warsaw"), 6)
    twin = sl.Weather.from_monthly(sl.Site(-52.23), means, method="smooth")
    north, south = (frydrychowicz.findings(each) for each in (frydrychowicz.warsaw(), twin))
    assert south.iloc[:4].tolist() == approx(north.iloc[:4].tolist(), abs=3)
    assert "best tilt, Jul (°)" in south

    twin = sl.Weather.from_monthly(sl.Site(-44.78), np.roll(monthly_means("Belgrade"), 6))
    assert despotovic.readings(twin).loc["our reading", "monthly ÷ yearly"] == approx(3.7, abs=0.6)

    north, south = (golubovska.best_tilts(sl.Site(at), search="daily optima") for at in (40, -40))
    assert south.iloc[:12].tolist() == approx(np.roll(north.iloc[:12], 6), abs=2)

    north, south = (grigoniene.findings(sl.Site(at)).iloc[2:5] for at in (55.7, -55.7))
    assert south.to_numpy() == approx(north.to_numpy(), abs=2)

    south = diaconescu.findings(sl.Site(-45))["best angles"][2]
    assert south == approx((-55, 0, 55), abs=1)


@pytest.mark.parametrize(
    "study", [frydrychowicz.findings, despotovic.readings, grigoniene.findings]
)
def test_a_place_with_no_sun_is_refused_with_the_reason(study):
    means = [0, 0, 0.5, 2.5, 4.5, 5.5, 4.5, 2.5, 0.8, 0.01, 0, 0]
    with pytest.raises(sl.InputError, match="no sun"):
        study(sl.Weather.from_monthly(sl.Site(82.5), means))
