"""Chapter 1's exercises."""

from collections.abc import Callable

import numpy as np

import solarlab as sl
from solarlab import sun
from solarlab.collectors.base import bearing
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Function, Number
from solarlab.trig import arccosd, arctan2d, cosd, sind, tand


def _noon(latitude: float) -> float:
    return sun.altitude(latitude, sun.declination(172), 0)


@define(
    "1.1",
    "Midwinter in Sydney",
    "Sydney is at 33.9° south. How high is its noon sun on 21 June (day 172), in degrees?",
    hint="South of the equator the latitude is negative. Mind the bars in |φ − δ|.",
    lesson="June is midwinter there: the sun is overhead far to the north, so it stands low.",
    judge=Number(
        lambda: _noon(-33.9),
        0.5,
        "degrees",
        {
            "That is for 33.9° north. A southern latitude is negative.": lambda: _noon(33.9),
            "That is the angle from straight up. Altitude is measured from the horizon.": lambda: (
                90 - _noon(-33.9)
            ),
            "No sun is higher than 90°. Take the size of φ − δ, without its sign.": lambda: (
                180 - _noon(-33.9)
            ),
        },
    ),
)
def sydney() -> float:
    return 90 - abs(-33.9 - sun.declination(172))


def _madrid(longitude: float = -3.7, offset: float = 1, summer: bool = True) -> float:
    return sun.solar_time(15, 207, longitude, offset, summer)


@define(
    "1.2",
    "Lunch in Madrid",
    "Madrid is at 3.7° west. Its standard time is UTC+1, and in July it is on summer time. What "
    "is the solar time when its clocks show 15:00 on 26 July (day 207)? Give hours to "
    "two decimals: "
    "14.50 means 14:30.",
    hint="Go back to UTC first, which takes off two hours. West is negative, and E is in minutes.",
    lesson="At three in the afternoon by the clock, Madrid's sun is hardly past its highest.",
    judge=Number(
        _madrid,
        0.02,
        "decimal hours",
        {
            "That is the clock time. The sun knows nothing of clocks.": lambda: 15,
            "You are an hour late: take off both summer time and the zone's hour.": lambda: _madrid(
                summer=False
            ),
            "You put Madrid east of Greenwich. West is negative.": lambda: _madrid(longitude=3.7),
            "E is in minutes: divide it by 60.": lambda: (
                _madrid() + sun.equation_of_time(207) * 59 / 60
            ),
            "Go back to UTC first: take off summer time and the zone's hour.": lambda: (
                _madrid() + 2
            ),
            "You left out the longitude.": lambda: _madrid(longitude=0),
            "Nearly: now add the equation of time.": lambda: (
                _madrid() - sun.equation_of_time(207) / 60
            ),
            "Add the equation of time, with its own sign. You subtracted it.": lambda: (
                _madrid() - 2 * sun.equation_of_time(207) / 60
            ),
            "That looks like hours and minutes. Give decimal hours: 30 minutes is 0.5.": lambda: (
                _madrid() // 1 + 0.6 * (_madrid() % 1)
            ),
        },
    ),
)
def madrid() -> float:
    utc = 15 - 1 - 1
    return utc + -3.7 / 15 + sun.equation_of_time(207) / 60


def _stockholm() -> float:
    return sun.azimuth(59.3, 23.45, sun.hour_angle(19.5))


@define(
    "1.3",
    "A summer evening in Stockholm",
    "Stockholm is at 59.3° north. What is the sun's azimuth at 19:30 solar time on 21 June, when "
    "δ = 23.45°? Work it out from the sun's east and north parts, as a compass bearing in degrees.",
    hint="Find ω, then east and north, then arctan2d(east, north). If that is negative, add 360.",
    lesson="That is well north of west: a south wall is in shade, and a north wall in sunshine.",
    judge=Number(
        _stockholm,
        0.5,
        "degrees",
        {
            "The right direction, but a bearing runs from 0° to 360°: add 360.": lambda: (
                _stockholm() - 360
            ),
            "That is counted from south. A compass bearing counts from north.": lambda: (
                _stockholm() - 180
            ),
            "That is the morning's bearing. After noon, ω is positive and east is negative.": (
                lambda: 360 - _stockholm()
            ),
            "That is mirrored in the east–west line, as an arcsine gives it. Use arctan2d.": (
                lambda: 540 - _stockholm()
            ),
            "The arguments are swapped: it is arctan2d(east, north).": lambda: 450 - _stockholm(),
        },
    ),
)
def stockholm() -> float:
    omega = 15 * (19.5 - 12)
    east = -cosd(23.45) * sind(omega)
    north = sind(23.45) * cosd(59.3) - cosd(23.45) * cosd(omega) * sind(59.3)
    return arctan2d(east, north) % 360


@define(
    "1.4",
    "A day length that works everywhere",
    "Write `day_length(latitude, declination)`, which gives the hours of daylight. It must also "
    "be right inside the polar circles.",
    hint="np.clip(x, -1, 1) holds x between −1 and 1. The day runs from −ωₛ to +ωₛ, at "
    "15° an hour.",
    lesson="A cosine beyond ±1 was no error: it said that the sun never reaches the horizon.",
    judge=Function(
        sun.day_length,
        ("latitude", "declination"),
        [(52, 23.45), (0, 10), (-35, 20), (45, -15), (78, 23.45), (78, -23.45), (-80, -20)],
        0.02,
        "hours",
        {
            "That is only the afternoon. The morning is just as long.": lambda *a: (
                sun.day_length(*a) / 2
            ),
            "That is the length of the night. Check the sign of −tan φ tan δ: above +1 "
            "the sun never "
            "rises, and below −1 it never sets.": lambda *a: 24 - sun.day_length(*a),
            "That is in degrees. The Earth turns 15° an hour.": lambda *a: 15 * sun.day_length(*a),
        },
        on_failure="What is −tan φ tan δ here, and can a cosine be that?",
    ),
)
def day_lengths() -> Callable[[float, float], float]:
    def day_length(latitude: float, declination: float) -> float:
        cosine = np.clip(-tand(latitude) * tand(declination), -1, 1)
        return 2 * arccosd(cosine) / 15

    return day_length


def _roof(azimuth: float) -> float:
    return sun.incidence(35, 235, 40, azimuth)


@define(
    "1.5",
    "A roof from a paper",
    "A paper describes a roof with tilt 40° and azimuth −30°, counted from south with east "
    "negative. The sun is 35° high, at the compass bearing 235°. What is the angle of incidence, "
    "in degrees?",
    hint="Turn the roof's azimuth into a compass bearing first: 30° east of south.",
    lesson="The paper's −30° is our 150°. Always find out where an author's azimuth starts.",
    judge=Number(
        lambda: _roof(150),
        0.55,
        "degrees",
        {
            "You used −30° as a compass bearing. Add 180° to it first.": lambda: _roof(330),
            "You turned the roof west of south. Negative is east: 150°.": lambda: _roof(210),
            "That is cos θ. Now take its arccosine.": lambda: cosd(_roof(150)),
            "That is the angle to the roof's surface. θ is measured from its normal.": lambda: (
                90 - _roof(150)
            ),
        },
    ),
)
def roof() -> float:
    azimuth = -30 + 180
    cosine = sind(35) * cosd(40) + cosd(35) * sind(40) * cosd(235 - azimuth)
    return arccosd(cosine)


def _both_solstices(panel: sl.Fixed) -> str | None:
    angles = 52, np.array([23.45, -23.45]), sun.hour_angle(10)
    azimuth = bearing(panel.azimuth, sl.Site(52))
    june, december = sun.incidence(sun.altitude(*angles), sun.azimuth(*angles), panel.tilt, azimuth)
    if max(june, december) <= 25:
        return None
    return f"θ is {june:.1f}° in June and {december:.1f}° in December. Both must be 25° or less."


@define(
    "1.6",
    "One panel for both solstices",
    "A café at 52° north needs its hot water at 10:00 solar time, all year. Find one fixed panel "
    "on which θ is 25° or less at that hour on both 21 June and 21 December. Use the widget, or "
    "reason it out. Answer with `sl.Fixed(tilt=…, azimuth=…)`.",
    hint="On which day of the year is the 10:00 sun half way between those two? Aim at it.",
    lesson="Aim at the equinox sun, and both solstices are 23.45° off. No fixed panel does better.",
    judge=Design(_both_solstices),
)
def cafe() -> sl.Fixed:
    omega = sun.hour_angle(10)
    altitude, azimuth = sun.altitude(52, 0, omega), sun.azimuth(52, 0, omega)
    return sl.Fixed(tilt=round(90 - altitude), azimuth=round(azimuth))
