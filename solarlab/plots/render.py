"""A drawing as a PNG, in the course's style and width."""

import io
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from solarlab.plots.style import course_style

WIDTH = 8.8  # inches, at 100 pixels each: a widget fits 900 px


def render(draw: Callable[[Figure], None], height: float, dpi: int) -> bytes:
    with course_style():
        figure = Figure((WIDTH, height), dpi=dpi)
        draw(figure)
        return encode(pixels_of(figure), compression=9)


def pixels_of(figure: Figure) -> Any:
    agg = FigureCanvasAgg(figure)
    agg.draw()
    return np.asarray(agg.buffer_rgba())


def encode(rgba: Any, compression: int) -> bytes:
    file = io.BytesIO()
    Image.fromarray(rgba).convert("RGB").save(file, "png", compress_level=compression)
    return file.getvalue()
