"""Each control's redraw in the kernel, against a new two-panel figure, as `interact` draws it."""

import gc
import io
import statistics
import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from timing import median_seconds, seconds

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from catalogue import WIDGETS


def new_figure():
    """A plain figure of a widget's size, saved as Jupyter's inline backend saves it."""
    figure = Figure((8.8, 3.7), dpi=100, layout="constrained")
    x = np.linspace(0, 24, 289)
    for ax in figure.subplots(1, 2):
        ax.plot(x, np.sin(x), label="your panel")
        ax.plot(x, np.cos(x), label="level ground")
        ax.set(xlabel="Solar time (h)", ylabel="Irradiance (W/m²)", title="A day")
        ax.grid()
        ax.legend(loc="upper right")
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


def sweep(control):
    """Up to nine settings across a control's range."""
    if hasattr(control, "options"):
        values = [each[1] if isinstance(each, tuple) else each for each in control.options]
        return [values[round(i)] for i in np.linspace(0, len(values) - 1, 9)]
    if isinstance(control.value, bool):
        return [not control.value]
    if isinstance(control.value, tuple):
        return [(start, control.max) for start in range(4, 13)]
    steps = np.linspace(0, (control.max - control.min) / control.step, 9).round()
    return (control.min + control.step * steps).astype(type(control.value)).tolist()


def move_times(widget, *kinds):
    """Milliseconds for each move, to a setting that the widget has not yet seen."""
    for control in widget.controls.values():
        if any(kind in type(control).__name__ for kind in kinds):
            start = control.value
            for value in sweep(control):
                if value != control.value:
                    yield 1000 * seconds(lambda c=control, v=value: setattr(c, "value", v))
            control.value = start


def summary(times):
    return f"{statistics.median(times):6.0f} {max(times):6.0f}" if times else " " * 13


baseline = 1000 * median_seconds(new_figure, 15)
print(f"a new two-panel figure takes {baseline:.0f} ms")
print(f"{'median and longest, in ms':40} {'sliders':>13} {'menus':>13}")
sliders, menus = [], []
for name, make in WIDGETS.items():
    if all(word in name for word in sys.argv[1:]):
        widget = make()
        gc.collect()  # The widgets before it are not this one's cost.
        moves, choices = (
            list(move_times(widget, "Slider")),
            list(move_times(widget, "Drop", "Check")),
        )
        sliders, menus = sliders + moves, menus + choices
        print(f"{name:40} {summary(moves)} {summary(choices)}")
print(f"{'all':40} {summary(sliders)} {summary(menus)}")
print(f"a slider's median move is {baseline / statistics.median(sliders):.0f} times faster")
