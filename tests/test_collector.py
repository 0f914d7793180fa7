"""Collectors written outside the package, and what every collector gives sample by sample."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx

import solarlab as sl


@dataclass  # Not frozen, so it has no hash.
class Held(sl.Collector):
    angles: object

    def orientation(self, weather):
        return self.angles(weather) if callable(self.angles) else self.angles


class Fence(sl.Collector):
    def faces(self, weather):
        (east,), (west,) = (sl.Fixed(90, azimuth).faces(weather) for azimuth in (90, 270))
        return [east, west.scaled(0.8)]


def by_pvlib(weather):
    """pvlib gives NaN at night."""
    sun = weather.sun
    turned = pvlib.tracking.singleaxis(90 - sun.altitude, sun.azimuth, backtrack=False)
    return turned["surface_tilt"], turned["surface_azimuth"]


@pytest.fixture(scope="module")
def sydney():
    return sl.load_weather("Sydney")


USES = {
    "light": sl.irradiation,
    "behind a hill": lambda w, c: sl.irradiation(w.assuming(horizon={0: 20, 180: 0}), c),
    "electricity": sl.electricity,
    "power": lambda w, c: sl.power(w, c).sum(),
    "heat": sl.heat,
    "compare": lambda w, c: sl.compare(w, {"it": c}).irradiation.item(),
    "appraise": lambda w, c: sl.appraise(w, {"it": sl.Offer(c, 1000)}, 0.2).net_value.item(),
    "seasonal": lambda w, c: sl.electricity(w, sl.Seasonal({"Apr-Sep": c, "Oct-Mar": Fence()})),
    "best": lambda w, c: sl.irradiation(w, sl.best_seasonal(w, "monthly", best=lambda _: c)),
    "rows": lambda w, c: sl.irradiation(w, sl.Rows(c, 2, backtrack=False)),
}


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize(
    ("angles", "twin"),
    [
        ((30, 20), sl.Fixed(30, 20)),
        ((-30, 200), sl.Fixed(30, 20)),
        ((30, "equator"), sl.Fixed(30)),
        (by_pvlib, sl.Tracker()),
    ],
    ids=["numbers", "tipped over", "equator", "by sample"],
)
def test_one_method_is_enough_everywhere(sydney, use, angles, twin):
    assert USES[use](sydney, Held(angles)) == approx(USES[use](sydney, twin), rel=1e-4)


def test_each_face_meets_its_own_glass():
    weather = sl.load_weather("Sand Point")
    east, west = sl.Fixed(90, 90), sl.Fixed(90, 270)
    # With no loss, heat is the light that passed the glass.
    for made in (sl.irradiation, lambda *a: sl.heat(*a, loss_coefficient=0)):
        assert made(weather, Fence()) == approx(made(weather, east) + 0.8 * made(weather, west))
    # One inverter at twice the load is a little more efficient than two.
    apart = sl.electricity(weather, east) + 0.8 * sl.electricity(weather, west)
    assert 1 < sl.electricity(weather, Fence()) / apart < 1.04
    assert sl.surface_angles(weather, Fence()).iloc[0].tolist() == approx([90, 90])


@pytest.mark.parametrize(
    "collector",
    [
        sl.Fixed(25, 300),
        sl.Tracker(20, 60),
        sl.TwoAxis(),
        sl.Seasonal({"Apr-Sep": sl.Fixed(50), "Oct-Mar": sl.Tracker()}),
        Held((-30, 200)),
    ],
    ids=lambda each: type(each).__name__,
)
def test_pvlib_gets_our_light_from_our_angles(sydney, collector):
    angles, sun, data = sl.surface_angles(sydney, collector), sydney.sun, sydney.data
    assert angles.index.equals(data.index) and list(angles) == ["tilt", "azimuth"]
    assert angles.tilt.between(0, 180).all() and angles.azimuth.between(0, 360).all()
    theirs = pvlib.irradiance.get_total_irradiance(
        angles.tilt,
        angles.azimuth,
        90 - sun.altitude,
        sun.azimuth,
        data.dni,
        data.ghi,
        data.dhi,
        albedo=0.2,
    )
    ours = sl.irradiance(sydney.assuming(sky="isotropic"), collector)
    assert ours.total.to_numpy() == approx(theirs.poa_global.to_numpy(), abs=1e-6)


def test_the_angles_of_rows_steps_and_mirrors(sydney):
    sun = sydney.sun
    theirs = pvlib.tracking.singleaxis(90 - sun.altitude, sun.azimuth, max_angle=55, gcr=0.4)
    ours, day = sl.surface_angles(sydney, sl.Rows(sl.Tracker(limit=55), 2.5)), sun.altitude > 0
    assert ours.tilt[day].to_numpy() == approx(theirs.surface_tilt[day].to_numpy())
    assert ours.azimuth[day].to_numpy() == approx(theirs.surface_azimuth[day].to_numpy())
    steps = sl.surface_angles(sydney, sl.Stepped([-40, 40], [12]))
    assert steps.azimuth.to_numpy() == approx(np.where(sun.solar_time < 12, 90, 270))
    assert sl.surface_angles(sydney, sl.Reflector(110, 5)).iloc[0].tolist() == [110, 0]


def test_power_is_in_kilowatts_and_adds_up_to_the_electricity(sydney):
    made = sl.power(sydney, sl.TwoAxis())
    assert made.index.equals(sydney.times) and made.min() == 0
    assert made.max() == approx(1 / 1.2, rel=0.05)
    hours = sydney.step / pd.Timedelta(hours=1)
    assert made.sum() * hours == approx(sl.electricity(sydney, sl.TwoAxis()))


def test_a_series_of_angles_is_read_by_its_times(sydney):
    backward = Held(lambda weather: (40, weather.sun.azimuth[::-1]))
    assert sl.surface_angles(sydney, backward).azimuth.equals(sydney.sun.azimuth)


@pytest.mark.parametrize(
    ("collector", "message"),
    [
        (sl.Collector(), "must define orientation"),
        (Held(30), r"must return \(tilt, azimuth\)"),
        (Held((270, 30)), "swap tilt and azimuth"),
        (Held(([10, 20], 180)), "has 2 values"),
        (Held(lambda weather: (weather.sun.altitude * np.nan, 0)), "holds nan"),
        (Held((30, "south")), "south 180"),
        (sl.Rows(Held(lambda weather: (40, weather.sun.azimuth)), 3), "one level axis"),
    ],
)
def test_a_faulty_subclass_is_told_what_is_wrong(sydney, collector, message):
    with pytest.raises(ValueError, match=message):
        sl.irradiation(sydney, collector)


def test_where_picks_samples_and_shared_light_cannot_be_changed(sydney):
    high = sydney.sun.altitude > 30
    parts = [sl.irradiation(sydney.where(keep), sl.Fixed(30)) for keep in (high[::-1], ~high)]
    assert sum(parts) == approx(sl.irradiation(sydney, sl.Fixed(30))) and parts[0] > parts[1]
    with pytest.raises(ValueError, match="True or False for each"):
        sydney.where([0, 1])
    with pytest.raises(ValueError, match="read-only"):
        sydney.light.dni[:] = 0
