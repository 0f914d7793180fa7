"""A slider's redraw, against drawing a new two-panel figure as `ipywidgets.interact` would."""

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


def sweep(slider):
    """Nine settings across a slider's range."""
    if hasattr(slider, "options"):
        return [slider.options[round(i)][1] for i in np.linspace(0, len(slider.options) - 1, 9)]
    if isinstance(slider.value, tuple):
        return [(start, slider.max) for start in range(4, 13)]
    return np.linspace(slider.min, slider.max, 9).astype(type(slider.value)).tolist()


def move_times(widget):
    for slider in (c for c in widget.controls.values() if "Slider" in type(c).__name__):
        start = slider.value
        for value in sweep(slider):
            if value != slider.value:
                yield seconds(lambda s=slider, v=value: setattr(s, "value", v))
        slider.value = start


baseline = median_seconds(new_figure, 15)
print(f"{'a new two-panel figure':36} {1000 * baseline:5.0f} ms")
everything = []
for name, make in WIDGETS.items():
    times = list(move_times(make()))
    if not times:  # It has only menus or boxes.
        continue
    everything += times
    median = statistics.median(times)
    print(f"{name:36} {1000 * median:5.0f} ms  {baseline / median:4.1f} times faster")
median = statistics.median(everything)
print(f"{'all slider moves':36} {1000 * median:5.0f} ms  {baseline / median:4.1f} times faster")
