"""What a notebook shows: a widget with controls, or a figure without."""

import base64
import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import ipywidgets
from matplotlib.figure import Figure

from solarlab.widgets._canvas import WIDTH, Canvas, Layer, render

_PIXELS = round(100 * WIDTH)


class Explorer(ipywidgets.VBox):  # type: ignore[misc]
    """A question, its controls, a picture, and a sentence that answers it.

    `controls` maps each name to its ipywidgets control, `picture` is the PNG on show, and
    `sentence` the text under it. Setting a control's value redraws at once, kernel or not.
    """

    def __init__(
        self,
        title: str,
        controls: dict[str, Any],
        stage: Layer,
        *layers: Layer,
        height: float = 3.7,
    ) -> None:
        self.title, self.controls, self.sentence = title, controls, ""
        self._canvas = Canvas(stage, layers, height)
        self._image = ipywidgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
        self._words = ipywidgets.HTML(layout={"min_height": "3.2em"})
        heading = ipywidgets.HTML(f'<b style="font-size: 1.2em">{html.escape(title)}</b>')
        columns = (
            "repeat(auto-fit, minmax(390px, 1fr))" if len(controls) > 2 else "minmax(0, 640px)"
        )
        grid = ipywidgets.GridBox(
            list(controls.values()), layout={"grid_template_columns": columns}
        )
        super().__init__(
            [heading, grid, self._image, self._words], layout={"max_width": f"{_PIXELS}px"}
        )
        self._redraw(*controls)
        for name, control in controls.items():
            control.observe(lambda _, name=name: self._redraw(name), "value")

    @property
    def picture(self) -> bytes:
        return bytes(self._image.value)

    def _redraw(self, *changed: str) -> None:
        values = {name: control.value for name, control in self.controls.items()}
        self.sentence = re.sub(r"(?<!\w)-(?=\d)", "−", self._canvas.draw(values, changed))
        self._image.value = self._canvas.png()
        style = "line-height: 1.5; margin: 0; font-size: 1.08em"
        text = re.sub(r"(?<=\d) (?=%|kWh|W/m)", "&nbsp;", html.escape(self.sentence))
        self._words.value = f'<p role="status" style="{style}">{text}</p>'

    def __repr__(self) -> str:
        return f"{self.title}\n{self.sentence}"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        still = base64.b64encode(self._canvas.still(self.title, self.sentence)).decode()
        return super()._repr_mimebundle_(**kwargs) | {"text/plain": repr(self), "image/png": still}


@dataclass(frozen=True, repr=False)
class Picture:
    """A figure without controls. Its repr describes it in words."""

    _draw: Callable[[Figure], None]
    _height: float
    description: str

    @property
    def picture(self) -> bytes:
        # Half as fine again as it is shown, to stay sharp on a projector or a dense screen.
        return render(self._draw, self._height, dpi=150)

    def __repr__(self) -> str:
        return self.description

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        return self.picture, {"width": _PIXELS, "alt": self.description}
