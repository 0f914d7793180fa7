"""Chapter 7's exercises."""

import io

import numpy as np
import pandas as pd

import solarlab as sl
from solarlab import samples
from solarlab.exercises._exercise import define
from solarlab.exercises._judges import Design, Number
from solarlab.weather.files.units import given_unit


def _watts(unit: str = "J/cm2", minutes: float = 10) -> float:
    return 42 * given_unit(unit).to_watts(minutes / 60)


@define(
    "7.1",
    "A weather service's unit",
    "A weather service gives the light that fell in each ten minutes, in J/cm². One row reads 42. "
    "What was the mean irradiance, in W/m²?",
    hint="A watt is a joule each second, and a square metre has 10,000 cm².",
    lesson="An energy becomes a power only once you know how long its row is.",
    judge=Number(
        _watts,
        2,
        "W/m²",
        {
            "That spreads it over an hour, or is in Wh/m². The row lasts ten minutes.": lambda: (
                _watts(minutes=60)
            ),
            "A square metre has 10,000 cm², not 100.": lambda: _watts() / 100,
            "That is for each minute. A watt is a joule each second.": lambda: _watts() * 60,
        },
    ),
)
def joules() -> float:
    return 42 * 10_000 / (10 * 60)


def _share_of_year() -> float:
    weather = sl.load_weather("Sand Point")
    return sl.irradiation(weather.during("Jun-Aug"), sl.Fixed(44)) / sl.irradiation(
        weather, sl.Fixed(44)
    )


@define(
    "7.2",
    "One summer's log",
    "Someone in Sand Point logs a panel at 44° from June to August, and multiplies the sum by four "
    "to get a year. By what percentage is that too high? Use the built-in year.",
    hint='Compare four times sl.irradiation for weather.during("Jun-Aug") with the whole year\'s.',
    lesson="Part of a year is not a small year. That is why per_year=True refuses it.",
    judge=Number(
        lambda: 100 * (4 * _share_of_year() - 1),
        1,
        "per cent",
        {
            "That is the estimate as a share of the truth. Give the excess.": lambda: (
                400 * _share_of_year()
            ),
            "Divide by the true year, not by the estimate.": lambda: (
                100 * (1 - 1 / (4 * _share_of_year()))
            ),
        },
    ),
)
def one_summer() -> float:
    weather, panel = sl.load_weather("Sand Point"), sl.Fixed(44)
    estimate = 4 * sl.irradiation(weather.during("Jun-Aug"), panel)
    return 100 * (estimate / sl.irradiation(weather, panel) - 1)


def _placed(stamps: str, zone: float = 2) -> float:
    row = pd.DataFrame({"ghi": [500]}, pd.DatetimeIndex(["2023-06-01 09:00Z"]))
    (time,) = sl.Weather.from_frame(
        sl.Site(30, 31, timezone=zone), row, stamps, step_minutes=30
    ).data.index
    return time.hour + time.minute / 60


@define(
    "7.3",
    "Where does the sun go?",
    "A logger in Cairo writes 30-minute means, stamped at their end, in UTC. For the row stamped "
    "09:00, for which time on the town's clock (UTC+2) should the sun be placed? Give "
    "decimal hours.",
    hint="First find the half hour that the row covers, then its middle, and then change the zone.",
    lesson="Half a row back, then the zone. The half row is the step that people forget.",
    judge=Number(
        lambda: _placed("end"),
        0.02,
        "hours",
        {
            "That is the stamp itself. The row's light came before it.": lambda: _placed("middle"),
            "That is for a stamp at the start of its row.": lambda: _placed("start"),
            "That is the start of the row. Half of this row is 15 minutes.": lambda: (
                _placed("end") - 0.25
            ),
            "That is in UTC. The town's clock is two hours ahead.": lambda: _placed("end", 0),
            "East of Greenwich, clocks are ahead of UTC.": lambda: _placed("end", -2),
            "That is 10:45. Give it in decimal hours.": lambda: 10.45 - 0.001,
        },
    ),
)
def cairo() -> float:
    return 9 - 0.5 / 2 + 2


def _zone(stamp: float = 0.5) -> float:
    noon = sl.sun.clock_time(12, np.arange(1, 366), longitude=-112, utc_offset=0).mean()
    return 14.97 - stamp - noon


@define(
    "7.4",
    "Whose clock?",
    "A year's hourly log from Phoenix, at 112° west, is stamped at the end of each hour. "
    "Its light's centre of gravity is at the stamp 14.97 h. How many hours ahead of UTC is the "
    "logger's clock?",
    hint="Over a year, solar noon is at 12 − λ/15° in UTC. Take half a row off the stamp first.",
    lesson="That is not Phoenix's zone, UTC−7. The logger was set up on the east coast.",
    judge=Number(
        _zone,
        0.15,
        "hours",
        {
            "The stamps are half an hour later than the light.": lambda: _zone(0),
            "That is Phoenix's own zone. This logger is not on it.": lambda: -7,
        },
    ),
)
def whose_clock() -> float:
    noon_by_the_logger, noon_in_utc = 14.97 - 0.5, 12 + 112 / 15
    return noon_by_the_logger - noon_in_utc


def _years(power: float = 2) -> float:
    return (4.5 / 1.5) ** power


@define(
    "7.5",
    "How long to measure",
    "At some site, the yearly light has a standard deviation of 4.5 %. A bank wants the long-term "
    "mean with a standard error of 1.5 %. How many years of data does that take?",
    hint="The mean of N independent years has a standard error of s / √N.",
    lesson="Nobody waits that long. One measured year is used to check twenty from a satellite.",
    judge=Number(
        _years,
        0.2,
        "years",
        {"The error falls as the square root of the years.": lambda: _years(1)},
    ),
)
def how_long() -> float:
    return (4.5 / 1.5) ** 2


def _sensor_b(plane: sl.Fixed) -> str | None:
    truth = samples.SENSORS["B"][0]
    facing = 180 if isinstance(plane.azimuth, str) else plane.azimuth
    if abs(facing - float(truth.azimuth)) > 2:
        return (
            "The error still has one sign in the morning and the other in the afternoon. Turn it."
        )
    if abs(plane.tilt - truth.tilt) > 2:
        return "The azimuth is good. The two halves of the log still disagree, so change the tilt."
    return None


@define(
    "7.6",
    "The second sensor",
    "The log's sensor B has a true gain of 1, but is badly mounted. Find its plane to within 2° in "
    "both angles. Answer with `sl.Fixed(tilt=…, azimuth=…)`.",
    hint='Run show.sensor_check(logged, table["Tilted B (W/m²)"]) in a new cell. Mend the '
    "azimuth first.",
    lesson="A season of data finds a sensor's aim better than a compass on a steel roof does.",
    judge=Design(_sensor_b),
)
def sensor_b() -> sl.Fixed:
    logged = sl.load_weather(io.StringIO(samples.sensor_log()), sl.Site(36.1, -79.95))
    table = pd.read_csv(io.StringIO(samples.sensor_log()), sep=";", decimal=",", skiprows=1)
    sensor = table["Tilted B (W/m²)"].to_numpy()
    planes = [
        sl.Fixed(tilt, azimuth) for tilt in range(20, 41, 2) for azimuth in range(160, 201, 2)
    ]
    return min(planes, key=lambda plane: (sl.irradiance(logged, plane).total - sensor).std())
