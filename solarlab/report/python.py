"""The Python that repeats a study."""

import inspect
from collections.abc import Mapping

from solarlab.collectors import Collector
from solarlab.report.study import Study
from solarlab.site import Site


def as_python(study: Study) -> str:
    """With each option written out, so that it runs at once and is easy to change."""
    weather, prices = study.weather, study.prices
    lines = ["import solarlab as sl", "", f"weather = {study.loading}"]
    lines.append(
        f"weather = weather.assuming(sky={weather.sky!r}, albedo={weather.albedo}, "
        f"horizon={weather.horizon})"
    )
    lines.append("offers = {")
    for name, offer in study.offers.items():
        offered = call("Offer", offer.collector, cost=offer.cost, upkeep=offer.upkeep)
        lines.append(f"    {name!r}: {offered},")
    terms = f"price={prices.price}, years={prices.years}, rate={prices.rate}"
    answer = f"sl.appraise(weather, offers, {terms})"
    if not study.priced:
        answer = "sl.compare(weather, {name: offer.collector for name, offer in offers.items()})"
    return "\n".join([*lines, "}", f"result = {answer}", "print(result)", ""])


def call(function: str, /, *values: object, **options: object) -> str:
    """A call of one of the package's names, as it would be typed. What is None is left out."""
    words = [_typed(value) for value in values if value is not None]
    words += [f"{name}={_typed(value)}" for name, value in options.items() if value is not None]
    return f"sl.{function}({', '.join(words)})"


def _typed(value: object) -> str:
    if isinstance(value, Collector | Site):
        names = inspect.signature(type(value)).parameters
        return call(type(value).__name__, **{name: getattr(value, name) for name in names})
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_typed(each)}" for key, each in value.items()) + "}"
    return repr(value)
