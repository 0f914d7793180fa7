"""A whole installation: arrays of panels on one inverter, and perhaps a battery."""

from collections.abc import Sequence
from dataclasses import dataclass

from solarlab import _checks
from solarlab.collectors.base import Collector, check_collector
from solarlab.errors import InputError
from solarlab.systems.dc import NOCT
from solarlab.systems.inverter import Inverter


@dataclass(frozen=True)
class Array:
    """Some panels that all face the same way.

    Parameters
    ----------
    collector
        Any collector, such as `Fixed(35, 180)`.
    kwp
        Their rated power in kWp. One panel is about 0.4 kWp.
    mounting
        "rack", with air all round; or "roof", close above one, where the cells run warmer.
    """

    collector: Collector
    kwp: float
    mounting: str = "rack"

    def __post_init__(self) -> None:
        check_collector(self.collector)
        object.__setattr__(self, "kwp", _checks.number("kwp", self.kwp))
        object.__setattr__(self, "mounting", _checks.choice("mounting", self.mounting, NOCT))


@dataclass(frozen=True)
class Battery:
    """A battery that stores what is spare, and gives what is lacking. It never trades.

    It sits on the AC side, so it cannot catch what the inverter clips. It does not age.

    Parameters
    ----------
    kwh
        The usable energy: what a full one gives, in kWh.
    kw
        The most that it takes or gives, in kW. By default, there is no limit.
    efficiency
        The round trip's, as a fraction.
    """

    kwh: float
    kw: float | None = None
    efficiency: float = 0.9

    def __post_init__(self) -> None:
        object.__setattr__(self, "kwh", _checks.number("kwh", self.kwh))
        if self.kw is not None:
            object.__setattr__(self, "kw", _checks.number("kw", self.kw))
        efficiency = _checks.number("efficiency", self.efficiency, "round_trip")
        object.__setattr__(self, "efficiency", efficiency)


@dataclass(frozen=True)
class System:
    """Arrays that share one inverter, which clips their sum.

    Parameters
    ----------
    arrays
        A list of `Array`.
    inverter_kw
        The most AC power that it gives, in kW. By default, the total kWp ÷ 1.2.
    battery
        A `Battery`, if there is one.

    Examples
    --------
    >>> from solarlab import Fixed
    >>> System([Array(Fixed(40, 90), kwp=3), Array(Fixed(40, 270), kwp=3)], inverter_kw=4).kwp
    6
    """

    arrays: Sequence[Array]
    inverter_kw: float | None = None
    battery: Battery | None = None

    def __post_init__(self) -> None:
        given: object = self.arrays
        arrays = [given] if isinstance(given, Array) else given
        if not (isinstance(arrays, list | tuple) and arrays):
            raise InputError(
                f"arrays is {_checks.brief(given)}, but must be like [Array(Fixed(30), kwp=4)].",
                "arrays",
            )
        for array in arrays:
            if not isinstance(array, Array):
                cause = f"arrays holds {_checks.brief(array)}, but each must be an Array."
                raise InputError(f"{cause} Give its size, as in Array(Fixed(30), kwp=4).", "arrays")
        object.__setattr__(self, "arrays", tuple(arrays))
        if self.battery is not None:
            _checks.instance("battery", self.battery, Battery, "Battery(kwh=5)")
        if self.inverter_kw is None:
            return
        rating = _checks.number("inverter_kw", self.inverter_kw, "kw")
        object.__setattr__(self, "inverter_kw", rating)
        if self.kwp and not 0.1 <= self.kwp / rating <= 5:
            raise InputError(
                f"inverter_kw is {rating:g} for {self.kwp:g} kWp of panels, but must be from a "
                "fifth of that to ten times it. Is one of them in watts?",
                "inverter_kw",
            )

    @property
    def kwp(self) -> float:
        """The rated power of all its panels."""
        return sum(array.kwp for array in self.arrays)


def as_system(what: System | Collector, name: str = "system") -> System:
    """A collector stands for 1 kWp on a rack."""
    if isinstance(what, Collector):
        return System([Array(what, 1)])
    _checks.instance(name, what, System, "System([Array(Fixed(30), kwp=4)]), or a collector")
    return what


def dc_ac_ratio_of(system: System, usual: float = Inverter.dc_ac_ratio) -> float:
    return system.kwp / system.inverter_kw if system.inverter_kw and system.kwp else usual
