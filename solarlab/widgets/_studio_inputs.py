"""The studio's controls, and what their values mean."""

import ast
import re
from collections.abc import Mapping
from typing import Any

import ipywidgets

from solarlab.collectors import Fixed
from solarlab.report.prices import COSTS, Prices
from solarlab.report.python import call
from solarlab.sky import MODELS
from solarlab.weather import Weather, download_weather, load_horizon, load_weather
from solarlab.weather.files.cells import number
from solarlab.weather.files.horizons import typed_horizon
from solarlab.weather.load import weather_at
from solarlab.widgets import _controls as controls
from solarlab.widgets import _old_sources as sources

_COST_LABELS = {
    "panels": "Panels, built, per kWp",
    "frame": "+ a fixed frame",
    "hinge": "+ a hinged frame",
    "mirror": "+ a mirror",
    "one-axis": "+ a one-axis tracker",
    "two-axis": "+ a two-axis tracker",
}
_OPTIONS = ("stamps", "clock", "day_first", "unit", "columns", "plane")


def tabs() -> dict[str, dict[str, Any]]:
    usual = Prices()
    download = ipywidgets.Button(
        description="Download from PVGIS",
        layout={"width": "200px", "margin": "2px 2px 2px 175px"},
    )
    return {
        "Site": {
            "place": controls.place("Greensboro"),
            "upload": sources.upload("or upload weather"),
            "where": sources.coordinates(),
            "download": download,
            "means": controls.text("or 12 monthly means", "kWh/m² a day, January first"),
            "options": controls.text("A file's options", 'if a message asks, such as stamps="end"'),
        },
        "Roof": {
            "tilt": controls.tilt(20),
            "azimuth": controls.slider("Azimuth γ (° from north)", 135, 0, 360),
            "albedo": controls.number("Ground's albedo", 0.2, 0.05),
            "sky": controls.menu("Sky model", MODELS, "perez"),
        },
        "Horizon": {
            "horizon": controls.text("Bearing: altitude", "such as 140: 0, 180: 25, 220: 0"),
            "horizon_file": sources.upload("or upload a horizon"),
        },
        "Prices": {
            "price": controls.text("A kWh: one price, or 24", "", f"{usual.price:g}"),
            **{kind: controls.number(_COST_LABELS[kind], cost, 50) for kind, cost in COSTS.items()},
            "move": controls.number("Each move by hand", usual.move, 1),
            "upkeep": controls.number("Upkeep (% a year)", 100 * usual.upkeep, 0.5),
            "rate": controls.number("Interest (% a year)", 100 * usual.rate, 0.5),
            "years": controls.number("Years", usual.years, 1),
        },
    }


def weather_from(source: str, values: Mapping[str, Any]) -> tuple[Weather, str]:
    """The weather that one of the Site controls gives, and the Python that would load it."""
    if source == "place":
        return load_weather(values["place"]), call("load_weather", values["place"])
    site = sources.site_from(values["where"])
    if source == "upload":
        file, options = sources.uploaded(values["upload"]), _file_options(values["options"])
        return load_weather(file or b"", site, **options), call(
            "load_weather", getattr(file, "name", ""), site, **options
        )
    if site is None:
        raise ValueError(f"First type a town or coordinates, such as {sources.SITE_EXAMPLE}.")
    if source == "means":
        means = list(_numbers(values["means"], "the monthly means"))
        return Weather.from_monthly(site, means), call("Weather.from_monthly", site, means)
    if source == "download":
        return download_weather(site), call("download_weather", site)
    return weather_at(values["where"]), call("load_weather", values["where"].strip())


def horizon_from(source: str, values: Mapping[str, Any]) -> dict[float, float]:
    file = sources.uploaded(values["horizon_file"]) if source == "horizon_file" else None
    return load_horizon(file) if file else typed_horizon(values["horizon"])


def prices_from(values: Mapping[str, Any]) -> Prices:
    price = _numbers(values["price"], "the price of a kWh")
    for name, label in (("upkeep", "Upkeep"), ("rate", "Interest")):
        if not 0 <= values[name] <= 100:
            raise ValueError(f"{label} is {values[name]:g} % a year, but must be from 0 to 100.")
    costs = {kind: values[kind] for kind in COSTS}
    shares = {name: values[name] / 100 for name in ("upkeep", "rate")}
    years = int(values["years"]) if values["years"] % 1 == 0 else values["years"]
    return Prices(
        price[0] if len(price) == 1 else price, costs, move=values["move"], years=years, **shares
    )


def _numbers(text: str, what: str) -> tuple[float, ...]:
    """Apart by spaces, semicolons or commas. "0,15" is one number."""
    words = re.split(r"[;\s]+|,\s+", text.strip(" []"))
    words = words[0].split(",") if len(words) == 1 and text.count(",") > 1 else words
    numbers = tuple(each for each in map(number, words) if each is not None)
    if len(numbers) < len(words):
        raise ValueError(
            f'Cannot read "{text}" as {what}. Type plain numbers, with spaces between.'
        )
    return numbers


def _file_options(text: str) -> dict[str, Any]:
    """`load_weather`'s keywords, as a message gives them. They are parsed, and never run."""

    def value(node: ast.expr) -> Any:
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Fixed"):
            return Fixed(
                *map(value, node.args), **{str(k.arg): value(k.value) for k in node.keywords}
            )
        return ast.literal_eval(node)

    try:
        tree = ast.parse(f"options({text})", mode="eval").body
        if (
            isinstance(tree, ast.Call)
            and not tree.args
            and all(k.arg in _OPTIONS for k in tree.keywords)
        ):
            return {str(k.arg): value(k.value) for k in tree.keywords}
    except (SyntaxError, TypeError, ValueError):
        pass
    raise ValueError(
        f'Cannot read "{text}" as a file\'s options. Type them like stamps="end", unit="W/m2".'
    )
