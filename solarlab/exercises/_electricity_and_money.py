"""Chapter 8's exercises."""

from collections.abc import Callable

import numpy as np

import solarlab as sl
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Function, Number, floored
from solarlab.sky.horizon import Horizon
from solarlab.systems.money import present_worth
from solarlab.trig import cosd, sind


def _hidden(altitude: float) -> float:
    return 100 * Horizon(((0, altitude),)).hidden(np.array([0, 0, 1]))[0]


@define(
    "8.1",
    "A courtyard",
    "A flat panel lies in the middle of a round courtyard, whose walls reach an altitude "
    "of 40°. What percentage of an overcast sky's light does it lose?",
    hint="It keeps cos² α₀. Low sky counts for little on a flat panel.",
    lesson="The walls hide 64 % of the dome's area, but that is the part which counts least.",
    judge=Number(
        lambda: _hidden(40),
        0.6,
        "per cent",
        {
            "That is what it keeps.": lambda: 100 - _hidden(40),
            "That is the share of the dome's area. Weigh each ring by its slant.": lambda: (
                100 * sind(40)
            ),
            "The loss is not in proportion to the angle.": lambda: 100 * 40 / 90,
        },
    ),
)
def courtyard() -> float:
    return 100 * (1 - cosd(40) ** 2)


def _spacing(altitude: float = 90 - 52 - 23.45, height: float = 2) -> float:
    from pvlib.shading import shaded_fraction1d

    tried = np.arange(2, 15, 0.005)
    return tried[
        (
            shaded_fraction1d(90 - altitude, 180, 90, 25, collector_width=height, pitch=tried) > 0
        ).argmin()
    ]


@define(
    "8.2",
    "No shade at noon",
    "Rows measure 2 m up their slope, are tilted 25°, and stand at 52° north. What is the least "
    "spacing, in metres, at which there is no shade at noon on the shortest day?",
    hint="Find the noon altitude as in chapter 1, and set f = 0.",
    lesson="That leaves under two fifths of the land covered. Real fields accept some "
    "winter shade.",
    judge=Number(
        _spacing,
        0.06,
        "metres",
        {
            "That is the gap between the rows. The spacing includes the row itself.": lambda: (
                _spacing() - 2 * cosd(25)
            ),
            "That is for rows 1 m high.": lambda: _spacing() / 2,
            "That is for the equinox.": lambda: _spacing(38),
        },
    ),
)
def no_shade() -> float:
    alpha = 90 - 52 - 23.45
    return 2 * sind(alpha + 25) / sind(alpha)


def _dc(light: float, air: float, warming: float = 25 / 800) -> float:
    from pvlib.pvsystem import pvwatts_dc

    return pvwatts_dc(light, air + warming * light, 1000, -0.0037)


@define(
    "8.3",
    "Hot cells",
    "Write `dc_power(light, air)`, which gives the watts from 1 kWp for an irradiance in "
    "W/m² and an air temperature in °C. Use the two formulas above, and leave out the "
    "glass and the other losses.",
    hint="First the cell's temperature, and then the power. −0.37 % is −0.0037.",
    lesson="A bright, frosty day beats the rating. A summer noon falls well short of it.",
    judge=Function(
        _dc,
        ("light", "air"),
        [(1000, 35), (1000, -15), (200, 20), (0, 10)],
        1,
        "W",
        {"That uses the air's temperature. The cells are hotter.": lambda *a: _dc(a[0], a[1], 0)},
    ),
)
def hot_cells() -> Callable[[float, float], float]:
    def dc_power(light: float, air: float) -> float:
        cell = air + 25 * light / 800
        return light * (1 - 0.0037 * (cell - 25))

    return dc_power


def _threshold(difference: float = 55, optical: float = 0.75) -> float:
    return 4 * difference / optical


@define(
    "8.4",
    "When the pump starts",
    "A flat plate has η₀ = 0.75 and U = 4 W/m²K. Its water comes in at 60 °C, and the air "
    "is at 5 °C. Above which irradiance, in W/m², does it give any heat?",
    hint="Set Q = 0 in Hottel and Whillier's equation, and solve it for G.",
    lesson="Most winter hours never get there. Unlike a solar cell, a heater wastes weak "
    "light entirely.",
    judge=Number(
        _threshold,
        2,
        "W/m²",
        {
            "That is the leak. Only three quarters of the light is absorbed.": lambda: _threshold(
                optical=1
            ),
            "The leak goes with the difference from the air's temperature.": lambda: _threshold(60),
        },
    ),
)
def pump() -> float:
    leak = 4 * (60 - 5)  # W/m², in any light
    return leak / 0.75  # the light whose absorbed share just covers it


def _most_for_tracker(rate: float = 0.06, fixed: float = 1) -> float:
    weather = sl.load_weather("Miami")
    extra = sl.electricity(weather, sl.Tracker()) - fixed * sl.electricity(
        weather, sl.best_fixed(weather)
    )
    return 0.12 * extra * present_worth(20, rate)


@define(
    "8.5",
    "What is a tracker worth?",
    "In Miami a kWh is worth 0.12. Over 20 years at 6 % interest, and with no upkeep, what "
    "is the most that you should pay, for each kWp, to have `sl.Tracker()` in place of the best "
    "fixed panel?",
    hint="Find the extra kWh a year with sl.electricity, then its worth, and multiply by A.",
    lesson="Judge an upgrade by its extra income against its extra cost, not by the "
    "whole system's.",
    judge=Number(
        _most_for_tracker,
        5,
        "money",
        {
            "That adds up 20 years with no interest.": lambda: _most_for_tracker(rate=0),
            "That is all of the tracker's electricity. Count only the extra.": lambda: (
                _most_for_tracker(fixed=0)
            ),
            "That is one year's extra income.": lambda: (
                _most_for_tracker() / present_worth(20, 0.06)
            ),
        },
    ),
)
def tracker() -> float:
    weather = sl.load_weather("Miami")
    extra = sl.electricity(weather, sl.Tracker()) - sl.electricity(weather, sl.best_fixed(weather))
    return 0.12 * extra * (1 - 1.06**-20) / 0.06


def _bakery(plane: sl.Fixed) -> str | None:
    weather = sl.load_weather("Greensboro").assuming(horizon={60: 0, 90: 25, 130: 25, 160: 0})
    price = [0.05] * 6 + [0.3] * 5 + [0.05] * 13
    offers = {"yours": sl.Offer(plane, 0), "best": sl.Offer(sl.best_for_tariff(weather, price), 0)}
    yours, best = sl.appraise(weather, offers, price)["income"]
    return (
        None
        if yours >= 0.995 * best
        else f"That earns {floored(100 * yours / best)} % of the best. You need 99.5 %."
    )


@define(
    "8.6",
    "A bakery behind a hill",
    "A bakery in Greensboro saves 0.30 on each kWh from 6:00 to 11:00, and gets 0.05 at "
    "other times. Its "
    "horizon is `{60: 0, 90: 25, 130: 25, 160: 0}`. Find a fixed panel that earns within 0.5 % "
    "of the most possible. Answer with `sl.Fixed(tilt=…, azimuth=…)`.",
    hint="Put the horizon into the weather, and make a list of 24 prices. One function "
    "does the rest.",
    lesson="The tariff pulls the panel east, and the hill pushes it part of the way back.",
    judge=Design(_bakery),
)
def bakery() -> sl.Fixed:
    weather = sl.load_weather("Greensboro").assuming(horizon={60: 0, 90: 25, 130: 25, 160: 0})
    return sl.best_for_tariff(weather, [0.05] * 6 + [0.3] * 5 + [0.05] * 13)
