"""A bad value raises ValueError, with what was given and what to do."""

import pickle
import re

import pandas as pd
import pytest

import solarlab as sl
from solarlab import sky, sun
from solarlab.weather.built_in import monthly_means

SITE = sl.Site(52, 21)
HOURS = pd.date_range("2023-06-01", periods=48, freq="h")
WARSAW = pd.Series(monthly_means("Warsaw"))


def frame(index=HOURS, stamps="start", **columns):
    return sl.Weather.from_frame(SITE, pd.DataFrame(columns, index), stamps)


CASES = {
    "tilt is 120°, but must be from 0° (flat) to 90° (a wall). Did you swap": lambda _: sl.Fixed(
        120
    ),
    "the opposite azimuth": lambda _: sl.Fixed(-10),
    "tilt is nan": lambda _: sl.Fixed(float("nan")),
    "tilt is '30', but must be a number": lambda _: sl.Fixed("30"),
    "must be one number": lambda _: sl.Fixed([10, 20]),
    "add 180": lambda _: sl.Fixed(30, -15),
    "south 180": lambda _: sl.Fixed(30, "south"),
    "swap latitude and longitude": lambda _: sl.Site(151, -34),
    '"Europe/Warsaw"?': lambda _: sl.Site(52, timezone="warsaw"),
    "timezone is 60 h": lambda _: sl.Site(52, timezone=60),
    "latitude holds 95°": lambda _: sun.altitude([0, 95], 0, 0),
    "day is 0": lambda _: sun.declination(0),
    "type 14.5": lambda _: sun.hour_angle(1430),
    "must be dates and times": lambda _: sl.sun_position(SITE, [1, 2]),
    "must be a Site": lambda _: sl.clear_sky(52.2),
    'Did you mean "hottel"': lambda _: sl.clear_sky(SITE, "hotel"),
    "takes no turbidity": lambda _: sl.clear_sky(SITE, turbidity=3),
    "must divide an hour": lambda _: sl.clear_sky(SITE, step_minutes=7),
    '"tropical"': lambda _: sky.hottel(30, 1, climate="hot"),
    "For 20 %, type 0.2": lambda w: w.assuming(albedo=20),
    "albedo has 2 values": lambda w: w.assuming(albedo=[0.2, 0.8]),
    'Did you mean "perez"': lambda w: w.assuming(sky="peres"),
    "June has days 1 to 30": lambda w: w.during("31 Jun"),
    "Cannot read 'summer'": lambda w: w.during("summer"),
    "period is 6": lambda w: w.during(6),
    "no samples in Jul": lambda w: w.during("Jun").during("Jul"),
    "end is 25 h": lambda w: w.between_hours(4, 25),
    "by is 'week'": lambda w: sl.irradiation(w, sl.Fixed(0), by="week"),
    "must be a Collector": lambda w: sl.irradiation(w, 30),
    "must be a Weather": lambda _: sl.best_fixed("Warsaw"),
    "must give at least one a name": lambda w: sl.compare(w, [sl.Fixed(0)]),
    "tilts holds 100°": lambda w: sl.orientation_map(w, [0, 100]),
    "Say what the times mean": lambda _: frame(ghi=1, stamps=None),
    'needs "ghi"': lambda _: frame(radiation=1),
    "must be indexed by time": lambda _: frame(range(3), ghi=1),
    "must hold numbers": lambda _: frame(ghi="1,5"),
    "no usable irradiance": lambda _: frame(HOURS[10:14], ghi=-999),
    "Convert it to W/m²": lambda _: frame(ghi=range(0, 48_000, 1000)),
    "use Weather.from_daily": lambda _: frame(HOURS[::24], ghi=100),
    "Bring them to one step": lambda _: frame(HOURS.union(HOURS[:3].shift(10, "min")), ghi=100),
    "must be a list of 12": lambda _: sl.Weather.from_monthly(SITE, [1, 2, 3]),
    "divide by 3.6": lambda _: sl.Weather.from_monthly(SITE, 3.6 * WARSAW),
    "divide by 1000": lambda _: sl.Weather.from_monthly(SITE, 1000 * WARSAW),
    "monthly totals": lambda _: sl.Weather.from_monthly(SITE, 30 * WARSAW),
    "latitude's sign": lambda _: sl.Weather.from_monthly(sl.Site(-52), WARSAW),
    "one sum a day": lambda _: sl.Weather.from_daily(SITE, pd.Series(1.0, HOURS)),
    "exactly one of periods": lambda w: sl.best_seasonal(w),
    "positions is 13, but must be a whole number from 1 to 12": lambda w: sl.best_seasonal(
        w, positions=13
    ),
    "positions is 2.5": lambda w: sl.best_seasonal(w, positions=2.5),
    "periods is 2": lambda w: sl.best_seasonal(w, 2),
    'Did you mean "monthly"': lambda w: sl.best_seasonal(w, "montly"),
    "best needs periods": lambda w: sl.best_seasonal(w, positions=2, best=sl.best_fixed),
    "must be a function of the weather": lambda w: sl.best_seasonal(w, "monthly", best="fixed"),
    "The value for 'Jan-Dec' is 30": lambda _: sl.Seasonal({"Jan-Dec": 30}),
    "close on the collector": lambda _: sl.Reflector(120, 60),
    "to 120° (leaning": lambda _: sl.Reflector(130, 0),
    "width is 0 m": lambda _: sl.Reflector(90, 0, width=0),
    "mirror_length is -1 m": lambda w: sl.best_reflector(w, mirror_length=-1),
    "For 95 %, type 0.95": lambda _: sl.Reflector(90, 0, reflectance=95),
    '"mirror_length"': lambda w: sl.best_reflector(w, length=1),
    "3 angles and 1 times": lambda _: sl.Stepped([-50, 0, 50], [12]),
    "later than the last": lambda _: sl.Stepped([-50, 0, 50], [14, 10]),
    "times holds 1400 h": lambda _: sl.Stepped([-50, 50], [1400]),
    "angles holds 270°": lambda _: sl.Stepped([90, 270], [12]),
    "limit is -60°": lambda _: sl.Tracker(limit=-60),
    "axis_tilt is 180°": lambda w: sl.best_stepped(w, 2, axis_tilt=180),
    "moves is 13": lambda w: sl.best_stepped(w, 13),
    "per_move is -1 Wh": lambda _: sl.Motor(-1),
    "efficiency is 20": lambda w: sl.moves_that_pay(w, sl.Motor(1), 2, efficiency=20),
    "must be a Stepped, or a Seasonal": lambda _: sl.timetable(sl.Tracker(), SITE, 2030),
    'They run from "0.1"': lambda _: sl.exercise("99.1"),
}


@pytest.mark.parametrize("message", CASES)
def test_the_message_names_the_cause(greensboro, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        CASES[message](greensboro)


def test_an_error_carries_its_argument_even_between_processes():
    with pytest.raises(sl.InputError) as caught:
        sl.clear_sky(SITE, "hotel")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.argument, str(error)) == ("model", str(caught.value))
    assert all(sl.clear_sky(SITE, model, 60) for model in error.choices) and len(error.choices) == 3
