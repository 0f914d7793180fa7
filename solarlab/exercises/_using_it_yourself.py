"""Chapter 9's exercises."""

from collections.abc import Callable
from functools import partial

import numpy as np

import solarlab as sl
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Function, Number
from solarlab.systems.balance import flows

_MADE, _USED = np.array([0, 2, 3.5, 2.5, 0.5, 0]), np.array([0.3, 0.8, 0.5, 0.6, 1.2, 0.7])


def _direct() -> float:
    return 4 * flows(_MADE, _USED, None, 4)["direct"].sum()


@define(
    "9.1",
    "A day in six parts",
    "A day is cut into six parts of four hours. In them the panels give 0, 2, 3.5, 2.5, 0.5 and "
    "0 kW, and the house draws 0.3, 0.8, 0.5, 0.6, 1.2 and 0.7 kW. How many kWh does it use "
    "directly?",
    hint="Take the smaller of the two in each part, and remember how long a part lasts.",
    lesson="The panels make twice what the house needs, and it still imports two fifths of that.",
    judge=Number(
        _direct,
        0.05,
        "kWh",
        {
            "That compares the day's totals. Compare each part by itself.": lambda: 4 * _USED.sum(),
            "That adds up kW. Each part lasts four hours.": lambda: _direct() / 4,
            "That is what is exported.": lambda: 4 * _MADE.sum() - _direct(),
            "That is what is imported.": lambda: 4 * _USED.sum() - _direct(),
        },
    ),
)
def six_parts() -> float:
    panels, house = [0, 2, 3.5, 2.5, 0.5, 0], [0.3, 0.8, 0.5, 0.6, 1.2, 0.7]
    return 4 * np.minimum(panels, house).sum()


@define(
    "9.2",
    "Two shares",
    "A house needs 3600 kWh a year. Its panels make 5400 kWh, with a self-consumption of 25 %. "
    "What is its self-sufficiency, in per cent?",
    hint="First find U, the kWh that it uses itself.",
    lesson="On paper it makes half as much again as it needs. It still buys most of what it uses.",
    judge=Number(
        lambda: 25 * 5400 / 3600,
        0.6,
        "per cent",
        {
            "That is yield over demand, as if the grid were a free battery.": lambda: 5400 / 36,
            "Self-consumption is a share of the yield, not of the demand.": lambda: 25 * 36 / 54,
            "That is the share that is imported.": lambda: 100 - 25 * 5400 / 3600,
        },
    ),
)
def two_shares() -> float:
    used = 0.25 * 5400
    return 100 * used / 3600


def _break_even(used: float = 60, lost: float = 400, price: float = 0.32) -> float:
    return price * used / (lost + used)


@define(
    "9.3",
    "Worth the turn?",
    "Turning an array to the west loses 400 kWh of its yield, but the house uses 60 kWh more of "
    "what is left. A kWh costs 0.32 to buy. Below which export price does the turn pay? Give "
    "three decimals.",
    hint="The exports fall by more than 400 kWh. Set the change in the saving to zero.",
    lesson="Exports have to be almost worthless before such a turn pays.",
    judge=Number(
        _break_even,
        0.001,
        "money for a kWh",
        {"The 60 kWh are no longer exported either.": lambda: _break_even(lost=340)},
    ),
)
def worth_the_turn() -> float:
    fewer_exports = 400 + 60
    return 0.32 * 60 / fewer_exports


def _store(store: float, spare: float, size: float, into: float = 0.9, out: float = 1) -> float:
    return float(np.clip(store + (into if spare > 0 else out) * spare, 0, size))


@define(
    "9.4",
    "One hour of a battery",
    "Write `next_store(store, spare, size)`, which gives a battery's store after one hour. All "
    "three are in kWh, and `spare` is negative when the house lacks power. The battery keeps 90 % "
    "of what goes in, and loses nothing on the way out.",
    hint="Treat a surplus and a lack apart. Then hold the result between empty and full.",
    lesson="That one rule, 8760 times over, is all that the package's battery does.",
    judge=Function(
        _store,
        ("store", "spare", "size"),
        [(2, 1, 5), (2, -1, 5), (4.5, 2, 5), (0.5, -2, 5), (3, 0, 3)],
        0.005,
        "kWh",
        {
            "It keeps only 90 % of what goes in.": partial(_store, into=1),
            "The loss is counted once, on the way in.": partial(_store, out=0.9),
            "It cannot hold more than its size.": lambda *a: a[0] + 0.9 * a[1],
            "It cannot give more than it holds.": lambda *a: a[0] + a[1],
        },
    ),
)
def one_hour() -> Callable[[float, float, float], float]:
    def next_store(store: float, spare: float, size: float) -> float:
        change = 0.9 * spare if spare > 0 else spare
        return min(max(store + change, 0), size)

    return next_store


def _fence(front: int = 90, bifaciality: float = 0.7) -> float:
    return float(
        sl.irradiation(sl.load_weather("Miami"), sl.Bifacial(sl.Fixed(90, front), bifaciality))
    )


@define(
    "9.5",
    "Which side is the front?",
    "A fence in Miami runs from north to south, and its bifaciality is 0.7. Put it in the better "
    "way round. How many kWh/m² does it get in a year, with the back counted at its worth?",
    hint="Find the light on an east wall and on a west wall. Recall Miami's afternoons.",
    lesson="Miami's mornings are the sunnier, so the better side should face east.",
    judge=Number(
        _fence,
        4,
        "kWh/m²",
        {
            "That is with the front to the west. Turn it round.": lambda: _fence(270),
            "That counts the back in full.": lambda: _fence(bifaciality=1),
            "That is the front alone.": lambda: _fence(bifaciality=0),
        },
    ),
)
def which_side() -> float:
    weather = sl.load_weather("Miami")
    east, west = (sl.irradiation(weather, sl.Fixed(90, azimuth)) for azimuth in (90, 270))
    return max(east, west) + 0.7 * min(east, west)


def _never_dark(system: sl.System) -> str | None:
    cost = 1000 * system.kwp + 400 * (system.battery.kwh if system.battery else 0)
    if not all(isinstance(array.collector, sl.Fixed) for array in system.arrays):
        return "Nobody is there to mend a mount that moves. Use sl.Fixed panels."
    short = sl.balance(sl.load_weather("Sand Point"), system, [0.03] * 24).days_short
    if short:
        return f"That costs {cost:.0f}, and falls short on {short} of the year's days."
    return None if cost <= 2850 else f"That never goes dark, but it costs {cost:.0f}."


@define(
    "9.6",
    "A radio mast",
    "A radio mast at Sand Point draws a steady 0.03 kW, and must never go dark. Fixed panels cost "
    "1000 for each kWp, and a battery 400 for each kWh. Design a system for at most 2850. Answer "
    "with an `sl.System`.",
    hint="Choose a steep tilt. Then for each of a few sizes of array, find the least battery.",
    lesson="Panels and battery can stand in for each other, but neither can do it alone.",
    judge=Design(
        _never_dark, sl.System, "sl.System([sl.Array(sl.Fixed(60), kwp=1)], battery=sl.Battery(3))"
    ),
)
def radio_mast() -> sl.System:
    weather, designs = sl.load_weather("Sand Point"), {}
    for kwp in (0.6, 0.8, 1, 1.2, 1.4, 1.6):
        for kwh in np.arange(2, 6, 0.25):
            system = sl.System([sl.Array(sl.Fixed(65), kwp)], battery=sl.Battery(kwh))
            if sl.balance(weather, system, [0.03] * 24).days_short == 0:
                designs[1000 * kwp + 400 * kwh] = system
                break
    return designs[min(designs)]
