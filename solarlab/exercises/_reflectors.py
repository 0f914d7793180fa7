"""Chapter 5's exercises."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

import solarlab as sl
from solarlab.collectors.mirror import Optics
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Function, Number, floored
from solarlab.trig import cosd, sind, tand


def _square_on(altitude: float, tilt: float) -> float:
    lifts = np.arange(-45, 90, 0.1)
    return lifts[
        Optics(tilt, lifts, 1, 1).marks(cosd(altitude), 0, sind(altitude)).mirrored.argmax()
    ]


@define(
    "5.1",
    "Aim the mirror",
    "The noon sun is 50° high, and the collector is tilted 70°. Which mirror tilt makes "
    "the reflected light strike the collector squarely, along its normal?",
    hint="The collector's normal has the altitude 90° − β. Put the sun's image there.",
    lesson="The mirror lies half way between the sun and its image. Turn it 1°, and the "
    "ray turns 2°.",
    judge=Number(
        lambda: _square_on(50, 70),
        0.3,
        "degrees",
        {
            "That sends the light level, as a wall would want it.": lambda: _square_on(50, 90),
            "The image turns twice as fast as the mirror.": lambda: 2 * _square_on(50, 70),
            "That aims the image at the altitude β. The normal is at 90° − β.": lambda: (
                (50 + 70) / 2
            ),
        },
    ),
)
def aim() -> float:
    image = 90 - 70
    return (image + 50) / 2


def _mirrored(altitude: float, tilt: float, mirror_tilt: float, length: float) -> float:
    return Optics(tilt, mirror_tilt, length, 1).marks(cosd(altitude), 0, sind(altitude)).shares()[1]


@define(
    "5.2",
    "The second sun's strength",
    "Write `mirrored(altitude, tilt, mirror_tilt, length)`. It gives the light that a "
    "perfect mirror of that length adds to a collector 1 m high, as a multiple of DNI. The sun is "
    "straight ahead, but it may be behind the mirror, and its light may miss the "
    "collector altogether.",
    hint="Take the smaller of what the mirror catches and what the collector can take. "
    "Never go below 0.",
    lesson="Either the mirror or the collector is the bottleneck. A good design fills both.",
    judge=Function(
        _mirrored,
        ("altitude", "tilt", "mirror_tilt", "length"),
        [(15, 90, 0, 2), (60, 70, 20, 2), (40, 60, 25, 1), (10, 60, 25, 2), (80, 30, 0, 2)],
        0.005,
        "a multiple of DNI",
        {
            "The mirror is too short to fill the collector.": lambda *a: _mirrored(
                a[0], a[1], a[2], 1e6
            ),
            "That is all that the mirror catches. Some of it passes over the top.": lambda *a: (
                a[3] * sind(a[0] - a[2]) if a[0] > a[2] else np.nan
            ),
            "Light cannot be negative.": lambda *a: min(
                a[3] * sind(a[0] - a[2]), sind(a[1] + 2 * a[2] - a[0])
            ),
        },
    ),
)
def second_sun() -> Callable[[float, float, float, float], float]:
    def mirrored(altitude: float, tilt: float, mirror_tilt: float, length: float) -> float:
        caught = length * sind(altitude - mirror_tilt)
        taken = sind(tilt + 2 * mirror_tilt - altitude)
        return max(min(caught, taken), 0)

    return mirrored


def _covered(width: float = 3, aside: float = 40) -> float:
    marks = Optics(90, 0, 2, width).marks(cosd(15) * cosd(aside), cosd(15) * sind(aside), sind(15))
    return 100 * marks.patch.area()


@define(
    "5.3",
    "The patch in the afternoon",
    "A wall 1 m high and 3 m wide has a level mirror 2 m long. The sun is 15° high, and 40° to one "
    "side. What percentage of the wall does the patch cover?",
    hint="Find the patch's height u. Its top edge is L tan ψ shorter than its base. It is "
    "a trapezium.",
    lesson="A sun to one side makes the patch taller, and cuts a corner off it.",
    judge=Number(
        _covered,
        0.7,
        "per cent",
        {
            "That is the full rectangle. Take off the corner.": lambda: _covered(1e9),
            "That is for a sun straight ahead.": lambda: _covered(aside=0),
            "Seen from the side, this sun looks higher: divide by cos ψ.": lambda: (
                _covered() * cosd(40)
            ),
            "You took off a rectangle. The corner is a triangle.": lambda: _covered(1.5),
        },
    ),
)
def trapezium() -> float:
    height = 2 * tand(15) / cosd(40)
    top_edge = 3 - 2 * tand(40)
    return 100 * height * (3 + top_edge) / 2 / (1 * 3)


def _overcast(albedo: float, hides: float = 1) -> float:
    sky, ground = sl.sky.sky_view(90), sl.sky.ground_light(1, 90, albedo)
    return 100 * (0.95 * sky - hides * ground) / (sky + ground)


@define(
    "5.4",
    "A mirror under cloud",
    "The sky is evenly overcast, and the ground has albedo 0.3. A wall gets a level mirror of "
    "reflectance 0.95, so large that it covers all the ground in view. By what percentage does the "
    "wall's light rise?",
    hint="Half of a wall's view is sky. The other half was ground, and is now mirrored sky.",
    lesson="A level mirror is ground with a very high albedo. Over fresh snow it adds "
    "next to nothing.",
    judge=Number(
        lambda: _overcast(0.3),
        0.6,
        "per cent",
        {
            "The mirror also hides the ground, whose light is lost.": lambda: _overcast(
                0.3, hides=0
            ),
            "Before the mirror came, the wall had ground light too.": lambda: _overcast(0),
            "That is for the usual albedo of 0.2.": lambda: _overcast(0.2),
        },
    ),
)
def cloud() -> float:
    before, after = 0.5 + 0.3 * 0.5, 0.5 + 0.95 * 0.5
    return 100 * (after / before - 1)


def _greenhouse(design: sl.Reflector) -> str | None:
    weather = sl.load_weather("Stockholm").during("Oct-Mar")
    best = sl.best_reflector(weather, mirror_length=1)
    if replace(design, tilt=0, mirror_tilt=0, azimuth=180) != replace(best, tilt=0, mirror_tilt=0):
        return "Set mirror_length=1, and leave the other sizes and the reflectance as they are."
    share = 100 * sl.irradiation(weather, design) / sl.irradiation(weather, best)
    advice = " The winter sun is low: is it behind your mirror?" * (design.mirror_tilt > 10)
    return (
        None if share >= 99 else f"That gets {floored(share)} % of the best. You need 99 %.{advice}"
    )


@define(
    "5.5",
    "Winter heat in Stockholm",
    "A water heater in Stockholm is needed from October to March, and has room for a mirror only "
    "1 m long. Find angles that get 99 % of the most that is possible. Answer with "
    "`sl.Reflector(tilt=…, mirror_tilt=…, mirror_length=1)`.",
    hint="The widget's mirror is 2 m long. Use sl.reflector_map or sl.best_reflector, with "
    "mirror_length=1.",
    lesson="For a very low sun the mirror slopes down, to catch more of it.",
    judge=Design(_greenhouse, sl.Reflector, "sl.Reflector(90, 0, mirror_length=1)"),
)
def winter_heat() -> sl.Reflector:
    return sl.best_reflector(sl.load_weather("Stockholm").during("Oct-Mar"), mirror_length=1)


_CELLS = np.array([[8, 8, 8, 8], [14, 14, 8, 8], [14, 14, 14, 14]])


def _over_plain(light: float) -> float:
    return 100 * (light / _CELLS.min() - 1)


@define(
    "5.6",
    "Rewire it",
    "A panel has three rows of four cells. Without a mirror, each gets 800 W/m². With "
    "one, the whole bottom row gets 1400 W/m², and so do two cells of the middle row. Each *row* "
    "is a string of cells in series, and the three strings' outputs add. What does the mirror "
    "gain, in per cent?",
    hint="Each row is held to its own weakest cell.",
    lesson="Strings that run along the hinge can use the rows that the patch fills "
    "from end to end.",
    judge=Number(
        lambda: _over_plain(_CELLS.min(axis=1).mean()),
        0.5,
        "per cent",
        {
            "That is a heater's gain. The middle row is held to its weakest cell.": lambda: (
                _over_plain(_CELLS.mean())
            ),
            "That is for one string of all twelve. Here each row is its own.": lambda: 0,
            "That is the bottom row alone.": lambda: _over_plain(_CELLS.max()),
        },
    ),
)
def rewire() -> float:
    cells = np.array([[800, 800, 800, 800], [1400, 1400, 800, 800], [1400, 1400, 1400, 1400]])
    return 100 * (cells.min(axis=1).mean() / 800 - 1)
