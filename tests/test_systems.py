"""Electricity, heat and money."""

import math

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx

import solarlab as sl

ROOF = sl.Fixed(32, 180)


def test_greensboro_is_within_3_per_cent_of_pvwatts_v8(greensboro):
    assert sl.electricity(greensboro, ROOF) == approx(1391, rel=0.03)


@pytest.mark.parametrize(
    ("place", "tilt", "azimuth"), [("Miami", 25, 180), ("Sand Point", 90, 240)]
)
def test_against_pvlibs_model_chain(place, tilt, azimuth):
    weather = sl.load_weather(place)
    system = pvlib.pvsystem.PVSystem(
        surface_tilt=tilt,
        surface_azimuth=azimuth,
        albedo=0.2,
        module_parameters={"pdc0": 1000, "gamma_pdc": -0.0037, "n_ar": 1.3},
        temperature_model_parameters={"noct": 45, "module_efficiency": 0.19},
        inverter_parameters={"pdc0": 1000 / 1.2 / 0.96},
    )
    where = pvlib.location.Location(weather.site.latitude, weather.site.longitude)
    models = {"aoi_model": "physical", "spectral_model": "no_loss", "losses_model": "pvwatts"}
    model = pvlib.modelchain.ModelChain(
        system, where, transposition_model="perez", temperature_model="noct_sam", **models
    )
    theirs = model.run_model(weather.data).results.ac.sum() / 1000
    # The chain has no loss at the glass for diffuse light, and ours does.
    assert 0.97 < sl.electricity(weather, sl.Fixed(tilt, azimuth)) / theirs < 1


def square_on(dni, **air):
    noon = pd.DataFrame({"dni": dni, "dhi": 0.0, **air}, pd.to_datetime(["2023-06-21 12:00"]))
    return sl.Weather.from_frame(sl.Site(40), noon, "middle", step_minutes=60).beam_only()


def test_each_stage_of_one_hour():
    ideal = {"losses": 0, "dc_ac_ratio": 1}
    cold, hot = (
        sl.electricity(square_on(800.0, temp_air=t, wind_speed=2), sl.TwoAxis(), **ideal)
        for t in (0, 30)
    )
    assert cold - hot == approx(0.8 * 0.0037 * 30 * 0.96, rel=0.02)
    assert sl.electricity(square_on(1000.0), sl.TwoAxis(), dc_ac_ratio=2) == approx(0.5)


def test_weather_with_no_temperatures_says_what_is_assumed():
    assert "assume 20 °C and a wind of 1 m/s" in repr(square_on(800.0))
    assert sl.electricity(square_on(800.0), ROOF) == sl.electricity(
        square_on(800.0, temp_air=20, wind_speed=1), ROOF
    )


def test_hottel_whillier_by_hand():
    hour = square_on(800.0, temp_air=10)
    assert sl.heat(hour, sl.TwoAxis(), inlet=50) == approx((0.75 * 800 - 4 * 40) / 1000)
    assert sl.heat(hour, sl.TwoAxis(), inlet=200) == 0


def test_sums_add_up_and_nights_give_nothing(greensboro):
    for made in (sl.electricity, lambda *a, **k: sl.heat(*a, inlet=5, **k)):
        hours = made(greensboro, ROOF, by="hour")
        assert hours.sum() == approx(made(greensboro, ROOF)) and not hours[[0, 1, 23]].any()


def test_the_accounts_against_a_year_by_year_ledger(greensboro):
    offers = {"roof": sl.Offer(ROOF, 1500, 20), "mirror": sl.Offer(sl.Reflector(54, 28), 0, 9999)}
    table, made = (
        sl.appraise(greensboro, offers, 0.2, years=20, rate=0.06),
        sl.electricity(greensboro, ROOF),
    )

    def ledger(price):
        return sum((price * made - 20) / 1.06**year for year in range(1, 21)) - 1500

    roof = table.loc["roof"]
    assert (roof.net_value, ledger(roof.cost_per_kwh)) == approx((ledger(0.2), 0), abs=1e-6)
    assert roof.payback == approx(1500 / (0.2 * made - 20))
    assert table.upper_bound.tolist() == [False, True] and table.payback["mirror"] == math.inf
    assert sl.appraise(greensboro, offers, 0.2, 20, 0).net_value["roof"] == approx(
        20 * roof.income - 1500
    )


def test_a_tariff_follows_the_clock_through_summer_time():
    madrid, price = sl.load_weather("Madrid"), np.arange(24) / 100
    income = sl.appraise(madrid, {"": sl.Offer(ROOF, 0)}, price).income.item()
    assert income == approx(sl.electricity(madrid, ROOF, by="hour") @ price)


@pytest.mark.parametrize(
    "dear", [range(24), range(15, 20), [6, 7, 8, 17, 18]], ids=["flat", "evening", "both ends"]
)
def test_no_plane_is_worth_more_than_the_best_for_the_tariff(greensboro, dear):
    price = [0.5 if hour in dear else 0.02 for hour in range(24)]
    planes = [sl.best_for_tariff(greensboro, price)]
    planes += [
        sl.Fixed(tilt, azimuth) for tilt in range(0, 91, 9) for azimuth in range(60, 301, 10)
    ]
    assert (
        sl.appraise(
            greensboro, {n: sl.Offer(p, 0) for n, p in enumerate(planes)}, price
        ).income.idxmax()
        == 0
    )
