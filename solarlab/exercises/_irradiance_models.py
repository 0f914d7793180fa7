"""Chapter 2's exercises."""

from collections.abc import Callable

import numpy as np

import solarlab as sl
from solarlab import sky
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Function, Number
from solarlab.trig import cosd, sind


def _clearness() -> float:
    return 14.4 / 3.6 / sky.extraterrestrial_daily(52.2, 105)


@define(
    "2.1",
    "How clear was the day?",
    "A weather station in Warsaw (52.2° N) reports 14.4 MJ/m² on level ground for 15 April, day "
    "105. What was the day's clearness index? Give a fraction, to two decimals.",
    hint="Bring both sums to one unit: 1 kWh is 3.6 MJ. sky.extraterrestrial_daily gives kWh/m².",
    lesson="About half of the light got through: an ordinary day of mixed sun and cloud.",
    judge=Number(
        _clearness,
        0.01,
        "a fraction",
        {
            "More than arrives from space? You divided MJ by kWh.": lambda: 3.6 * _clearness(),
            "That is upside down. Divide the ground's sum by H₀.": lambda: 1 / _clearness(),
            "That is the day's sum in kWh/m². Now divide it by H₀.": lambda: 14.4 / 3.6,
        },
    ),
)
def clearness() -> float:
    measured = 14.4 / 3.6
    return measured / sky.extraterrestrial_daily(latitude=52.2, day=105)


def _through(altitude: float) -> float:
    return 100 * 0.75 ** (1 / sind(altitude))


@define(
    "2.2",
    "A low sun",
    "On a certain day, 75 % of the beam would get through with the sun overhead. By Beer's law "
    "and m = 1 / sin α, what percentage gets through when the sun is 15° high?",
    hint="Each air mass passes 75 % of what reaches it. How many does the beam cross?",
    lesson="Losses multiply, so a beam through nearly four air masses keeps a third of its light.",
    judge=Number(
        lambda: _through(15),
        0.7,
        "per cent",
        {
            "You took off 25 % for each air mass. Each takes 25 % of what is left.": lambda: (
                100 - 25 / sind(15)
            ),
            "You divided by the air mass. It belongs in the exponent.": lambda: 75 * sind(15),
            "You used cos α. With the altitude, the air mass is 1 / sin α.": lambda: _through(75),
            "That is the share that is lost.": lambda: 100 - _through(15),
        },
    ),
)
def low_sun() -> float:
    air_mass = 1 / sind(15)
    return 100 * 0.75**air_mass


def _turbidity(date: str) -> float:
    day = sl.load_weather("Greensboro").during(date)
    tried = np.arange(1, 8, 0.01)
    dni = sky.kasten(day.sun["altitude"], sl.periods.day_of_year(date), tried[:, None])[0]
    return tried[abs(dni.sum(axis=1) - day.data["dni"].sum()).argmin()]


@define(
    "2.3",
    "Measure the haze",
    "Greensboro's 4 May was almost cloudless. Which turbidity makes Kasten's beam add up to the "
    "real beam on that day? Use the widget, and give one decimal.",
    hint="Set the exact date with the arrow keys. Then move T until Kasten's sum in the sentence "
    "matches the real one.",
    lesson="That May day was much hazier than 21 March. No one turbidity serves a whole year.",
    judge=Number(
        lambda: _turbidity("4 May"),
        0.12,
        "a Linke turbidity",
        {"That fits 21 March. Move the date to 4 May.": lambda: _turbidity("21 Mar")},
    ),
)
def haze() -> float:
    day = sl.load_weather("Greensboro").during("4 May")
    misses = {}
    for turbidity in np.arange(1, 8, 0.1):
        dni, _ = sky.kasten(day.sun["altitude"], 124, turbidity)
        misses[turbidity] = abs(dni.sum() - day.data["dni"].sum())
    return min(misses, key=lambda turbidity: misses[turbidity])


def _beam(ghi: float, dhi: float, altitude: float) -> float:
    return sky.split.from_diffuse(ghi, dhi, altitude, 1)[0]


@define(
    "2.4",
    "The beam from two level sensors",
    "Many stations measure only GHI and DHI. Write `beam_from(ghi, dhi, altitude)`, which gives "
    "DNI. Sensors are a little off, so guard it: give 0 when the sun is under 3° high, and never "
    "a negative beam.",
    hint="Solve GHI = DNI sin α + DHI for DNI. Then use an if for the low sun, and max(…, 0).",
    lesson="Near sunrise you divide by almost nothing, so a tiny error becomes a blazing beam.",
    judge=Function(
        _beam,
        ("ghi", "dhi", "altitude"),
        [(600, 150, 40), (900, 100, 70), (25, 5, 0.5), (0, 0, 0), (200, 204, 30), (60, 40, 4)],
        0.5,
        "W/m²",
        {
            "The sun is under 3° high here: give 0.": lambda ghi, dhi, altitude: (
                (ghi - dhi) / sind(altitude) if 0 < altitude < 3 else np.nan
            ),
            "Here DHI reads above GHI. A beam cannot be negative.": lambda ghi, dhi, altitude: (
                (ghi - dhi) / sind(altitude) if dhi > ghi else np.nan
            ),
            "That is the beam on level ground. Divide by sin α.": lambda ghi, dhi, _: ghi - dhi,
            "You divided by cos α. Level ground catches sin α.": lambda ghi, dhi, altitude: (
                (ghi - dhi) / cosd(altitude)
            ),
        },
        on_failure="Test the altitude before you divide.",
    ),
)
def beams() -> Callable[[float, float, float], float]:
    def beam_from(ghi: float, dhi: float, altitude: float) -> float:
        if altitude < 3:
            return 0
        return max(ghi - dhi, 0) / sind(altitude)

    return beam_from


def _hour(share: Callable[[float, float], float], solar_time: float = 9.5) -> float:
    return 6000 * share(sl.sun.hour_angle(solar_time), 105)


@define(
    "2.5",
    "One hour of a day",
    "A day brings 6.0 kWh/m² to level ground, and its sunset hour angle is 105°. By "
    "Collares-Pereira and Rabl, what is the mean GHI from 9:00 to 10:00 solar time, in W/m²?",
    hint="sky.hourly_share(ω, ωₛ) wants the middle of the hour. 1 kWh in one hour is 1000 W.",
    lesson="An hour stands for its middle. Taking its start or end misplaces the sun by 7.5°.",
    judge=Number(
        lambda: _hour(sky.hourly_share),
        3,
        "W/m²",
        {
            "You used the start of the hour. Use its middle.": lambda: _hour(sky.hourly_share, 9),
            "You used the end of the hour. Use its middle.": lambda: _hour(sky.hourly_share, 10),
            "That is the diffuse share, r_d. GHI takes r_t.": lambda: _hour(
                sky.hourly_share_diffuse
            ),
            "Those a and b are for a 12-hour day. Work them out for this one.": lambda: _hour(
                lambda *a: (0.66 + 0.42 * cosd(a[0])) * sky.hourly_share_diffuse(*a)
            ),
            "That is the day's sum spread evenly over its daylight.": lambda: 6000 / 14,
            "That looks like kWh/m², or the bare share. Give W/m².": lambda: 0,
        },
    ),
)
def one_hour() -> float:
    omega = 15 * (9.5 - 12)
    return 1000 * 6.0 * sky.hourly_share(omega, 105)


def _plane(dni: float, dhi: float, altitude: float, tilt: float, incidence: float) -> float:
    from_sky = sky.sky_light(dni, dhi, altitude, 1, tilt, incidence, model="isotropic")
    from_ground = sky.ground_light(dni * sind(altitude) + dhi, tilt)
    return sky.beam_light(dni, incidence) + from_sky + from_ground


@define(
    "2.6",
    "All the light on a panel",
    "Write `on_panel(dni, dhi, altitude, tilt, incidence)`, which gives the total irradiance under "
    "an isotropic sky, with albedo 0.2. The sun is up, but it may be behind the panel.",
    hint="Three terms. The ground reflects GHI, which you can build from DNI, DHI and "
    "the altitude.",
    lesson="That is the whole of Liu and Jordan's model. The other skies change only one term.",
    judge=Function(
        _plane,
        ("dni", "dhi", "altitude", "tilt", "incidence"),
        [
            (800, 100, 30, 60, 0),
            (0, 250, 40, 90, 40),
            (700, 120, 50, 0, 40),
            (500, 80, 20, 60, 130),
        ],
        0.5,
        "W/m²",
        {
            "The sun is behind the panel: its beam is 0, not negative.": lambda n, d, a, t, i: (
                _plane(n, d, a, t, i) + n * min(cosd(i), 0)
            ),
            "You left out the ground.": lambda n, d, a, t, i: (
                _plane(n, d, a, t, i) - sky.ground_light(n * sind(a) + d, t)
            ),
            "The ground gets the beam at a slant: GHI = DNI sin α + DHI.": lambda n, d, a, t, i: (
                _plane(n, d, a, t, i) + sky.ground_light(n * (1 - sind(a)), t)
            ),
            "The ground reflects the beam too, not only DHI.": lambda n, d, a, t, i: (
                _plane(n, d, a, t, i) - sky.ground_light(n * sind(a), t)
            ),
        },
    ),
)
def planes() -> Callable[[float, float, float, float, float], float]:
    def on_panel(dni: float, dhi: float, altitude: float, tilt: float, incidence: float) -> float:
        ghi = dni * sind(altitude) + dhi
        beam = dni * max(cosd(incidence), 0)
        return beam + dhi * (1 + cosd(tilt)) / 2 + 0.2 * ghi * (1 - cosd(tilt)) / 2

    return on_panel
