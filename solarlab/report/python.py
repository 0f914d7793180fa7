"""The Python that repeats a study."""

import inspect
import warnings
from collections.abc import Mapping
from typing import Any

from solarlab.collectors import Collector
from solarlab.report.study import Study
from solarlab.site import Site
from solarlab.sky.horizon import HorizonWarning
from solarlab.sky.obstacle import Obstacle
from solarlab.systems import Array, Battery, System
from solarlab.weather import Weather


def as_python(study: Study) -> str:
    """With each option written out, so that it runs at once and is easy to change."""
    lines = ["import solarlab as sl", "", f"weather = {study.loading}", "offers = {"]
    for name, row in study.rows.items():
        offered = call("Offer", row.system, cost=row.offer.cost, upkeep=row.offer.upkeep)
        lines.append(f"    {name!r}: {offered},")
    lines.append("}")
    if not study.priced:
        lines.append("result = {n: sl.electricity(weather, offers[n].collector) for n in offers}")
        return "\n".join([*lines, "print(*result.items(), sep='\\n')", ""])
    prices = study.prices
    terms = vars(study.terms) | {"load": study.job.load, "export_price": prices.export_price}
    given = _arguments(price=prices.price, **terms)
    return "\n".join(
        [*lines, f"result = sl.appraise(weather, offers, {given})", "print(result.to_string())", ""]
    )


def assumed(weather: Weather, loading: str, **assumptions: Any) -> tuple[Weather, str]:
    """`weather.assuming(…)`, and the Python for it. A doubtful horizon is among its notes."""
    with warnings.catch_warnings(action="ignore", category=HorizonWarning):
        return weather.assuming(**assumptions), f"{loading}.assuming({_arguments(**assumptions)})"


def call(function: str, /, *values: object, **options: object) -> str:
    """A call of one of the package's names, as it would be typed. What is None is left out."""
    return f"sl.{function}({_arguments(*values, **options)})"


def _arguments(*values: object, **options: object) -> str:
    words = [_typed(value) for value in values if value is not None]
    words += [f"{name}={_typed(value)}" for name, value in options.items() if value is not None]
    return ", ".join(words)


def _typed(value: object) -> str:
    if isinstance(value, Collector | Site | System | Array | Battery | Obstacle):
        given = inspect.signature(type(value)).parameters
        changed = {n: getattr(value, n) for n, p in given.items() if getattr(value, n) != p.default}
        return call(type(value).__name__, **changed)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_typed(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_typed, value))}]"
    return repr(value)
