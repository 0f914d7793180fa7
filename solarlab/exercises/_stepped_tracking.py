"""Chapter 6's exercises."""

from collections.abc import Callable

import numpy as np

import solarlab as sl
from solarlab import sun
from solarlab.collectors.axis import Axis
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Function, Number, floored
from solarlab.optimise.segmentation import in_a_line
from solarlab.trig import arctan2d, cosd


def _ideal(latitude: float, declination: float, hour_angle: float, axis_tilt: float = 0) -> float:
    to_sun = np.array(sun.direction(latitude, declination, hour_angle))
    return float(Axis(axis_tilt).ideal(sl.Site(latitude), to_sun))


@define(
    "6.1",
    "A level axis",
    "Write `level_angle(latitude, declination, hour_angle)`, which gives the ideal angle σ* for a "
    "tracker with a level north–south axis.",
    hint="With a level axis, the panel at rest faces straight up. sun.direction gives "
    "east, north, up.",
    lesson="On a level axis the panel must swing further than the hour angle in "
    "winter, and faster.",
    judge=Function(
        _ideal,
        ("latitude", "declination", "hour_angle"),
        [(50, -20, 30), (36, 23, -75), (0, 0, 45), (-34, 10, -40)],
        0.1,
        "degrees",
        {"That is the hour angle, which is right only for a polar axis.": lambda *a: a[2]},
    ),
)
def level() -> Callable[[float, float, float], float]:
    def level_angle(latitude: float, declination: float, hour_angle: float) -> float:
        east, _, up = sun.direction(latitude, declination, hour_angle)
        return arctan2d(-east, up)

    return level_angle


def _crossing(first: float, second: float) -> float:
    hours = np.arange(6, 18, 0.001)
    return hours[
        np.argmax(cosd(sun.hour_angle(hours) - second) > cosd(sun.hour_angle(hours) - first))
    ]


@define(
    "6.2",
    "When to move",
    "A panel on a polar axis stands at −60°, and its next angle is −10°. At what solar time should "
    "it move, to catch the most beam? Give decimal hours.",
    hint="Move when the two angles miss the sun by the same amount. On a polar axis σ* = ω.",
    lesson="The panel jumps from as far behind the sun to as far ahead of it.",
    judge=Number(
        lambda: _crossing(-60, -10),
        0.04,
        "hours",
        {
            "That is when the sun reaches the new angle. By then light has been lost.": lambda: (
                12 - 10 / 15
            ),
            "That is when the sun leaves the old angle, which is still the better.": lambda: (
                12 - 60 / 15
            ),
            "Negative angles are in the morning.": lambda: _crossing(10, 60),
        },
    ),
)
def half_way() -> float:
    hour_angle = (-60 + -10) / 2
    return 12 + hour_angle / 15


def _alaska(programme: sl.Stepped) -> str | None:
    if len(programme.times) != 2 or programme.axis_tilt != 45:
        return "Give three angles, two times and axis_tilt=45."
    weather = sl.load_weather("Sand Point")
    share = (
        100
        * sl.irradiation(weather, programme)
        / sl.irradiation(weather, sl.best_stepped(weather, 2, 45))
    )
    outer = (programme.angles[-1] - programme.angles[0]) / 2
    advice = "Move when the hour angle is half way between two angles."
    if outer < 0:
        advice = "The morning sun is in the east, at negative angles."
    elif not 49 <= outer <= 57:
        advice = f"Try {'wider' if outer < 49 else 'gentler'} outer angles."
    return None if share >= 99.8 else f"That gets {floored(share)} % of the best. {advice}"


@define(
    "6.3",
    "Two moves in Alaska",
    "Design one programme with two moves for the whole year in Sand Point, on an axis tilted 45°, "
    "that comes within 0.2 % of the best. Try it by reasoning and `sl.irradiation`. Answer with "
    "`sl.Stepped([…], […], axis_tilt=45)`.",
    hint="Start near −45°, 0° and 45°. Move when the hour angle is half way between two angles.",
    lesson="Good programmes look alike everywhere, and their top is as flat as a fixed panel's.",
    judge=Design(_alaska, sl.Stepped, "sl.Stepped([-30, 0, 30], [9, 15], axis_tilt=45)"),
)
def alaska() -> sl.Stepped:
    weather = sl.load_weather("Sand Point")
    # Move when the sun is half way to the outer angle a: at ω = a / 2, or a / 30 hours from noon.
    tries = [sl.Stepped([-a, 0, a], [12 - a / 30, 12 + a / 30], 45) for a in range(30, 76, 3)]
    return max(tries, key=lambda programme: sl.irradiation(weather, programme))


_TABLE = np.array([[6, 3, 1], [8, 9, 3], [9, 7, 5], [2, 6, 7], [1, 3, 5]])


@define(
    "6.4",
    "By hand",
    "Five slots give this light at the angles (east, flat, west): (6, 3, 1), (8, 9, 3), (9, 7, 5), "
    "(2, 6, 7) and (1, 3, 5). Fill in the tables on paper. What is the most that one move "
    "can collect?",
    hint="Make the running sums for no move first. Then each cell is its own light plus the "
    "larger of two.",
    lesson="Moving as soon as another angle looks better would have wasted the one move on slot 2.",
    judge=Number(
        lambda: in_a_line(_TABLE, 2)[-1].total,
        0.1,
        "units of light",
        {
            "That takes the best of every slot, which needs three moves.": lambda: _TABLE.max(
                axis=1
            ).sum(),
            "That is with no move.": lambda: _TABLE.sum(axis=0).max(),
            "That moves to flat as soon as flat is better. Look further ahead.": lambda: (
                _TABLE[0, 0] + _TABLE[1:, 1].sum()
            ),
        },
    ),
)
def by_hand() -> float:
    table = np.array([[6, 3, 1], [8, 9, 3], [9, 7, 5], [2, 6, 7], [1, 3, 5]])
    still, moved = np.zeros(3), np.zeros(3)
    for light in table:
        still, moved = light + still, light + np.maximum(moved, still.max())
    return moved.max()


def _positions(loss: float, power: float = 2) -> float:
    return np.ceil((100 * np.pi**2 / 24 / loss) ** (1 / power))


@define(
    "6.5",
    "Within one per cent",
    "By the 1/n² rule, what is the fewest *moves* during a 12-hour day that lose under 1 % "
    "of the beam?",
    hint="Solve 41 % / n² < 1 % for a whole n. Then count the moves between n positions.",
    lesson="Halving that loss again would take only three more moves, and gain only "
    "half a per cent.",
    judge=Number(
        lambda: _positions(1) - 1,
        0.1,
        "moves",
        {
            "That is the number of positions. The moves are between them.": lambda: _positions(1),
            "That is for a loss that falls as 1/n. It falls as 1/n².": lambda: _positions(1, 1) - 1,
            "That still loses just over 1 %. Round the positions up.": lambda: _positions(1) - 2,
        },
    ),
)
def one_per_cent() -> float:
    positions = np.ceil(np.sqrt(41 / 1))
    return positions - 1


_PROGRAMME = sl.Stepped([-60, -20, 20, 60], [9.3, 12, 14.7])


def _yearly(per_move: float = 3, per_degree: float = 0.1) -> float:
    return 0.365 * sl.Motor(per_move, per_degree).daily(_PROGRAMME)


@define(
    "6.6",
    "The motor's bill",
    "A tracker holds the angles −60°, −20°, 20° and 60° every day. Its motor takes 3 Wh for each "
    "move, and 0.1 Wh for each degree. How many kWh does it use in a year?",
    hint="By the next morning, the panel has to be back at −60°.",
    lesson="The way home is as long as the whole day's travel. No number of moves "
    "changes that part.",
    judge=Number(
        _yearly,
        0.15,
        "kWh",
        {
            "The panel must also go back at night.": lambda: _yearly(3 * 3 / 4, 0.05),
            "The return is a move too.": lambda: _yearly(3 * 3 / 4),
            "The return has its degrees too: all 120 of them.": lambda: _yearly(3, 0.05),
        },
    ),
)
def bill() -> float:
    moves, degrees = 3 + 1, 120 + 120
    return 365 * (3 * moves + 0.1 * degrees) / 1000
