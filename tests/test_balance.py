"""Systems, loads, batteries and bills."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarlab as sl
from solarlab.systems.balance import flows

HOUSE = sl.System([sl.Array(sl.Fixed(40, 90), 3), sl.Array(sl.Fixed(40, 270), 3)], inverter_kw=4)
EVENINGS = [0.2] * 17 + [1.5] * 5 + [0.3] * 2


def south(kwp, battery=None, mounting="rack"):
    return sl.System([sl.Array(sl.Fixed(32), kwp, mounting)], battery=battery)


@pytest.fixture(scope="module")
def leeds():
    return sl.load_weather("Leeds")


def test_a_rack_and_a_roof_agree_with_pvwatts(greensboro):
    rack, roof = (sl.power(greensboro, south(5, mounting=m)).sum() / 5 for m in ("rack", "roof"))
    assert (rack, roof) == approx((1391, 1381), rel=0.01) and roof < rack
    assert sl.electricity(greensboro, south(5)) == approx(5 * rack)


def test_one_inverter_clips_the_sum_of_its_arrays(greensboro):
    together = sl.power(greensboro, sl.System(HOUSE.arrays, inverter_kw=3))
    apart = sum(sl.power(greensboro, sl.System([a], inverter_kw=1.5)) for a in HOUSE.arrays)
    assert together.max() == approx(3) and together.sum() > 1.03 * apart.sum()


def step_by_step(pv, load, battery, hours, level):
    """A battery as anyone would write it."""
    most, rows = np.inf if battery.kw is None else battery.kw * hours, []
    for made, used in zip(pv, load, strict=True):
        charged = min(max(made - used, 0), most, (battery.kwh - level) / battery.efficiency)
        discharged = min(max(used - made, 0), most, level)
        level += battery.efficiency * charged - discharged
        rows.append((charged, discharged))
    return np.transpose(rows), level


amounts = st.one_of(st.just(0.0), st.floats(0, 10))


@given(
    st.lists(st.tuples(amounts, amounts), min_size=1, max_size=60),
    st.builds(sl.Battery, amounts, st.none() | st.floats(0.1, 5), st.floats(0.5, 1)),
    st.sampled_from([0.25, 1]),
)
def test_energy_is_conserved_in_every_sample(pairs, battery, hours):
    pv, load = np.transpose(pairs)
    f = flows(pv, load, battery, hours)
    assert min(column.min() for column in f.values()) >= 0
    assert f["direct"] + f["charged"] + f["exported"] == approx(pv, abs=1e-9)
    assert f["direct"] + f["discharged"] + f["imported"] == approx(load, abs=1e-9)
    assert f["discharged"].sum() <= battery.efficiency * f["charged"].sum() + 1e-6
    _, left = step_by_step(pv, load, battery, hours, 0)
    expected, _ = step_by_step(pv, load, battery, hours, left)
    assert np.array([f["charged"], f["discharged"]]) == approx(expected, abs=1e-6)


def test_a_yearly_load_is_a_households_and_follows_its_own_seasons_and_clock(leeds):
    north, hobart, tropics = (
        sl.balance(w, south(1), 3500)["load"]
        for w in (leeds, *map(sl.load_weather, ("Hobart", "Accra")))
    )
    for load, ratio in ((north, 1.3), (hobart, 1 / 1.3), (tropics, 1)):
        assert load.sum() == approx(3500)
        assert load["2023-01"].sum() / load["2023-07"].sum() == approx(ratio, rel=0.12)
        hours = load.groupby(load.index.hour).sum()
        assert hours.idxmax() in (18, 19) and hours.idxmin() in (2, 3, 4)


def test_24_values_go_by_the_civil_clock_in_summer_too(leeds):
    load = sl.balance(leeds, south(1), EVENINGS)["load"]
    assert (2 * load).tolist() == approx([EVENINGS[hour] for hour in load.index.hour])


@pytest.mark.parametrize("zone", [None, "Europe/London", "UTC"])
@pytest.mark.parametrize("start", ["2019-01-01", "2023-07-01", "2022-12-01"])
@pytest.mark.parametrize("step", ["5min", "30min", "h"])
def test_a_series_of_any_year_is_laid_on_the_weathers_calendar(leeds, zone, start, step):
    times = pd.date_range(
        start,
        periods=400 * (pd.Timedelta("1D") // pd.Timedelta("1" * (step == "h") + step)),
        freq=step,
        tz="Europe/London",
    )
    series = pd.Series(np.take(EVENINGS, times.hour) * (1 + times.month % 2), times)
    series = series.tz_convert(zone) if zone else series.tz_localize(None)
    load = 2 * sl.balance(leeds, south(1), series.iloc[::-1])["load"]
    expected = np.take(EVENINGS, load.index.hour) * (1 + load.index.month % 2)
    assert load.to_numpy() == approx(expected.to_numpy())


def test_a_load_that_is_the_power_itself_leaves_nothing_over(leeds):
    year = sl.balance(leeds, HOUSE, sl.power(leeds, HOUSE))
    assert year.self_consumption == approx(1) and year.days_short == 0


def test_off_the_grid_it_counts_the_days_that_are_not_met(greensboro):
    dark = sl.balance(greensboro, south(0, sl.Battery(5)), EVENINGS)
    assert (dark.days_short, dark.self_sufficiency) == (365, approx(0))
    ample = sl.balance(greensboro, south(20, sl.Battery(60)), EVENINGS)
    assert ample.days_short == 0 and "0.0 % of the load would not be met" in repr(ample)
    assert "overstate" in repr(ample) and type(ample.resample("D").sum()) is pd.DataFrame


def test_appraise_agrees_with_a_ledger_of_years(leeds):
    system = sl.System(HOUSE.arrays, 4, sl.Battery(5, 2.5))
    price = pd.Series(np.random.default_rng(1).uniform(0.1, 0.5, len(leeds.times)), leeds.times)
    offer = {"house": sl.Offer(system, 9000, 60)}
    row = sl.appraise(leeds, offer, price, 30, 0.03, load=4000, export_price=0.08, degradation=0.01)
    year, incomes = sl.balance(leeds, system, 4000), []
    for age in range(30):
        f = flows(0.99**age * year["pv"].values, year["load"].values, system.battery, 0.5)
        incomes.append((f["load"] - f["imported"]) @ price + 0.08 * f["exported"].sum() - 60)
    discount = 1.03 ** -np.arange(1.0, 31)
    lifetime = year["pv"].sum() * 0.99 ** np.arange(30) @ discount
    assert row.loc["house"].drop("upper_bound").to_dict() == approx(
        {
            "electricity": year["pv"].sum(),
            "income": incomes[0],
            "payback": np.interp(9000, np.cumsum([0, *incomes]), range(31)),
            "cost_per_kwh": (9000 + 60 * discount.sum()) / lifetime,
            "net_value": incomes @ discount - 9000,
            "self_consumption": year.self_consumption,
            "self_sufficiency": year.self_sufficiency,
        }
    )
    assert "Europe/London time" in repr(row.round(1))


def test_equal_prices_make_the_load_irrelevant_and_a_year_of_prices_is_its_24(leeds):
    offer, day = {"": sl.Offer(HOUSE, 8000)}, np.linspace(0.1, 0.4, 24)
    plain = sl.appraise(leeds, offer, day).income.item()
    assert sl.appraise(leeds, offer, day, load=4000, export_price=day).income.item() == approx(
        plain
    )
    assert sl.appraise(leeds, offer, np.tile(day, 365)).income.item() == approx(plain)


def test_several_years_give_p50_and_p90(greensboro):
    data, factors = greensboro.data[["ghi"]], [0.9, 1, 0.95, 1.04]
    years = [(f * data).shift(round(365.25 * n), "D") for n, f in enumerate(factors)]
    weather = sl.Weather.from_frame(greensboro.site, pd.concat(years), "middle")
    row = sl.appraise(weather, {"": sl.Offer(south(2), 1)}, 0.2).iloc[0]
    each = sl.electricity(weather, south(2), by="year").iloc[:4]
    assert (row.p50, row.p90) == approx((each.mean(), each.mean() - 1.2816 * each.std()), rel=0.003)
    assert "p90" not in sl.appraise(greensboro, {"": sl.Offer(south(2), 1)}, 0.2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("place", "kwp", "load", "export", "battery"),
    [
        ("Sand Point", 6, 4000, 0.02, None),
        ("Miami", 8, EVENINGS, 0, sl.Battery(3)),
        ("Hobart", 5, [0.1] * 6 + [2] * 2 + [0.1] * 9 + [2] * 2 + [0.1] * 5, 0, None),
        ("Kampala", 2, 3000, 0.1, None),
        ("Greensboro", 10, 3000, -0.05, None),
    ],
)
def test_no_plane_beats_best_for_load(place, kwp, load, export, battery):
    weather = sl.load_weather(place)
    best = sl.best_for_load(weather, kwp, load, 0.3, export, battery)
    near = [(best.tilt + t, best.azimuth + a) for t in range(-3, 4) for a in range(-3, 4)]
    grid = [(tilt, azimuth) for tilt in range(0, 91, 6) for azimuth in range(0, 360, 12)]
    planes = [best, *(sl.Fixed(t, a % 360) for t, a in near + grid if 0 <= t <= 90)]
    offers = {
        n: sl.Offer(sl.System([sl.Array(p, kwp)], None, battery), 0) for n, p in enumerate(planes)
    }
    income = sl.appraise(weather, offers, 0.3, load=load, export_price=export).income
    assert income[0] >= income.max() - 1e-6, (best, planes[income.idxmax()])


def hours_of(days, value=0.5):
    return pd.Series(value, pd.date_range("2022", periods=24 * days, freq="h"))


BAD = {
    "kwp is -3": lambda w: sl.Array(sl.Fixed(30), -3),
    "kwh is -1": lambda w: sl.Battery(-1),
    "For 90 %": lambda w: sl.Battery(5, efficiency=90),
    "in watts": lambda w: sl.System(HOUSE.arrays, inverter_kw=4000),
    "Give its size": lambda w: sl.System([sl.Fixed(30)]),
    "rack": lambda w: sl.Array(sl.Fixed(30), 3, "wall"),
    "a day give 3650": lambda w: sl.balance(w, HOUSE, 10),
    "12 values": lambda w: sl.balance(w, HOUSE, [300] * 12),
    "in W, or in kWh": lambda w: sl.balance(w, HOUSE, [450] * 24),
    "0 or more": lambda w: sl.balance(w, HOUSE, hours_of(365, -1)),
    "lacks 185 of its 365": lambda w: sl.balance(w, HOUSE, hours_of(180)),
    "running total": lambda w: sl.balance(w, HOUSE, hours_of(365).cumsum()),
    "an energy": lambda w: sl.balance(
        w, HOUSE, hours_of(365).asfreq("30min", "ffill").rename("kWh")
    ),
    "24 hours apart": lambda w: sl.balance(w, HOUSE, hours_of(365).resample("D").sum()),
    "longest gap": lambda w: sl.balance(w, HOUSE, hours_of(365).drop(hours_of(90).index[99:])),
    "day and night": lambda w: sl.balance(w.between_hours(8, 16), HOUSE, 4000),
    "With no load": lambda w: sl.appraise(w, {"": sl.Offer(HOUSE, 1)}, 0.3, export_price=0.1),
    "type 0.005": lambda w: sl.appraise(w, {"": sl.Offer(HOUSE, 1)}, 0.3, degradation=0.5),
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_input_is_refused_with_its_cause(greensboro, cause):
    with pytest.raises(ValueError, match=cause):
        BAD[cause](greensboro)


def test_a_series_with_a_short_gap_is_filled_with_a_warning(greensboro):
    whole = hours_of(365) * np.tile(EVENINGS, 365)
    with pytest.warns(UserWarning, match="Filled 72 hours"):
        year = sl.balance(greensboro, HOUSE, whole.drop(whole.index[1000:1072]))
    assert year["load"].tolist() == approx(whole.tolist())
