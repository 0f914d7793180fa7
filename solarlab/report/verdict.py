"""A study's answer and its assumptions, in sentences."""

from solarlab.collectors import Reflector
from solarlab.notes import Caution, PythonHint
from solarlab.report.options import BEST, STEPPED, TILTED_AXIS, TWO_AXES, YOURS
from solarlab.report.prices import Prices
from solarlab.report.study import Study
from solarlab.site import clock_of
from solarlab.systems.dc import Module
from solarlab.systems.inverter import Inverter
from solarlab.weather import trust

UPPER_BOUND = "upper bound"


def span(study: Study) -> str:
    years = study.weather.years
    if not study.priced:
        days = study.weather.days_held
        return f"in the {days:.0f} days held. This is only part of a year"
    return "in a year" if years < 1.02 else f"per year, as the mean of {years:.3g} years"


def heading(study: Study) -> str:
    """The place, and what its weather is."""
    return f"{study.weather.site}, from {trust.WORDS[study.weather.origin]}"


def verdict(study: Study) -> str:
    """The answer in a few sentences. An upper bound is never recommended."""
    table, words = study.ranked, []
    best = table.at[BEST, "electricity"]
    if study.roof and best:
        yours = table.at[YOURS, "electricity"]
        words.append(
            f"Your panel makes {yours:.0f} kWh for each kWp, which is {100 * yours / best:.0f} "
            "% of the best fixed panel's."
        )
    if not study.priced:
        return " ".join([*words, f"Sums are {span(study)}, so there are no prices."])
    sound = table[~table["upper_bound"]]
    winner = sound.iloc[0]
    if winner["net_value"] <= 0:
        return " ".join([*words, "At these prices, no option repays its cost with interest."])
    words.append(f'At these prices, "{winner.name}" is worth most')
    if study.roof and winner.name != YOURS:
        words[-1] += (
            f": {winner['net_value'] - table.at[YOURS, 'net_value']:.0f} more than yours, "
            "for each kWp"
        )
    cheapest = sound["cost_per_kwh"].idxmin()
    if cheapest != winner.name:
        words[-1] += f'. The cheapest kWh comes from "{cheapest}"'
    if sound["payback"].min() < 1:
        words[-1] += ". A payback of under a year is suspect: check that no price is in cents"
    return " ".join(words) + "."


def skyline(study: Study) -> str:
    if not study.weather.horizon:
        return "an open horizon"
    low, high = (max(end(study.weather.horizon.values()), 0) for end in (min, max))
    if low == high:
        return f"a horizon {high:.3g}° high all the way round"
    return f"a horizon from {low:.3g}° to {high:.3g}° high"


def assumptions(study: Study, money: bool = True) -> list[str]:
    weather, prices = study.weather, study.prices
    clock = clock_of(weather.site)
    price = (
        f"{prices.price:g}"
        if not isinstance(prices.price, tuple)
        else f"{min(prices.price):g} to {max(prices.price):g}, by the hour of {clock},"
    )
    costs = ", ".join(f"{kind} {cost:g}" for kind, cost in prices.costs.items())
    notes = [
        f"{weather.sky.title()} sky, albedo {weather.albedo}, {skyline(study)}. Each "
        "panel stands alone, with no rows to shade it.",
        f"Electricity is AC, with PVWatts' defaults: −{-100 * Module.temperature_coefficient:g} "
        f"%/K, {100 * Module.losses:g} % losses, DC/AC {Inverter.dc_ac_ratio:g}, a "
        f"{100 * Inverter.efficiency:g} % inverter. Motors are not counted.",
        f"The mirror reflects {100 * Reflector.reflectance:g} %, and lies at the foot of a "
        f"collector {Reflector.height:g} m high and {Reflector.width:g} m wide. "
        f"Its light is uneven, so its electricity is an {UPPER_BOUND}: cells in series would "
        "gain far less.",
    ]
    if money and study.priced:
        notes.append(
            f"{'Example prices, not quotations' if prices == Prices() else 'Prices'}: {price} "
            f"for a kWh. For each kWp: {costs}; upkeep {100 * prices.upkeep:g} % of the cost a "
            f"year, and {prices.move:g} a move by hand. Net value is over {prices.years} years "
            f"at {100 * prices.rate:g} % interest. Panels do not age."
        )
    notes += [note for note in weather.notes if not isinstance(note, PythonHint)]
    notes += _outdone(study)
    if trust.REAL_HOURS in weather.notes:
        notes.append(f"For real hours, with the internet: {study.downloading}.")
    return notes


def cautions(study: Study) -> list[str]:
    """What belongs beside the verdict."""
    return [note for note in study.weather.notes if isinstance(note, Caution)] + _outdone(study)


def _outdone(study: Study) -> list[str]:
    light = study.table["irradiation"]
    simpler = light[[BEST, STEPPED]].idxmax()
    losers = [f'"{name}"' for name in (TILTED_AXIS, TWO_AXES) if light[name] < light[simpler]]
    if not (losers and study.weather.light.skyline):
        return []
    return [
        "A smooth tracker faces the sun even when that is behind the skyline, and then sees little "
        f'sky. So here "{simpler}" gets more light than {" and ".join(losers)}.'
    ]
