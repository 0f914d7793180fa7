"""Every widget and figure of the course, found by looking, so that none can be left untested."""

import pkgutil
from importlib import import_module

from solarlab import widgets
from solarlab.widgets._explorer import Explorer

_names = [m.name for m in pkgutil.iter_modules(widgets.__path__) if not m.name.startswith("_")]
_modules = {name: import_module(f"solarlab.widgets.{name}") for name in _names}
_all = {f"{name}.{f}": getattr(m, f) for name, m in _modules.items() for f in m.__all__}

WIDGETS = {name: f for name, f in _all.items() if f.__annotations__["return"] is Explorer}
PICTURES = {name: f for name, f in _all.items() if name not in WIDGETS}


def ends(control):
    """A control's extreme values."""
    if hasattr(control, "options"):
        values = [o[1] if isinstance(o, tuple) else o for o in control.options]
        return [values[0], values[-1]]
    if isinstance(control.value, bool):
        return [False, True]
    if isinstance(control.value, tuple):
        low, high = control.min, control.max
        return [(low, low), (low, (low + high) // 2), (low, high), (high, high)]
    return [control.min, control.max]
