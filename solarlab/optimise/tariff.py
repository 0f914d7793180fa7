"""The fixed plane whose electricity is worth the most."""

from functools import cache
from itertools import product

from solarlab._types import Numbers
from solarlab.collectors import Fixed
from solarlab.site import equator_azimuth
from solarlab.systems.money import tariff_at
from solarlab.systems.pv import ac_watts
from solarlab.weather.core import Weather, check_weather, without_night


def best_for_tariff(weather: Weather, price: Numbers, *, per_year: bool = False) -> Fixed:
    """The best plane, to a degree, when a kWh's worth changes through the day.

    A tariff with a morning and an evening peak has two hills, so all planes are surveyed coarsely,
    and the best on each side of the compass are climbed.

    Parameters
    ----------
    weather
        The site's light.
    price
        Money for a kWh: one price, or 24 for the hours of the site's clock from 0:00.
    per_year
        Average over the years held, so that each season counts once.

    Returns
    -------
    Fixed
        The plane whose electricity is worth most.

    Examples
    --------
    >>> from solarlab import load_weather
    >>> dear_evenings = [0.1] * 15 + [0.4] * 5 + [0.1] * 4
    >>> best_for_tariff(load_weather("Greensboro"), dear_evenings).azimuth > 210
    True
    """
    check_weather(weather)
    weather = without_night(weather)
    worth = weather.weights(per_year) * tariff_at(weather, price)
    equator = equator_azimuth(weather.site)

    @cache
    def value(plane: tuple[int, int]) -> tuple[float, int, int]:
        """Of planes that tie, the flattest wins, and then the nearest to facing the equator."""
        power = ac_watts(weather, Fixed(plane[0], (equator + plane[1]) % 360))
        return round(float(power @ worth), 9), -plane[0], -abs(plane[1])

    summits = []
    for side in (-1, 1):
        at = max(product((5, 30, 55, 80), range(0, 181 * side, 30 * side)), key=value)
        for step in (12, 6, 3, 1):
            while True:
                moves = product((-step, 0, step), repeat=2)
                best = max(((min(max(at[0] + a, 0), 90), at[1] + b) for a, b in moves), key=value)
                if best == at:
                    break
                at = best
        summits.append(at)
    tilt, turn = max(summits, key=value)
    return Fixed(tilt, (equator + turn * bool(tilt)) % 360)
