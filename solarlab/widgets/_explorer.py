"""What a notebook shows: a widget with controls, or a figure without."""

import base64
import html
import re
from typing import Any

import ipywidgets

from solarlab.errors import worded
from solarlab.plots.render import WIDTH
from solarlab.weather import load_weather
from solarlab.weather.trust import WORDS
from solarlab.widgets._canvas import Canvas, Layer
from solarlab.widgets._controls import NO_CLOUDS
from solarlab.widgets._sources import as_box

_PIXELS = round(100 * WIDTH)
# The date beside a slider invites typing, but would then show a day that the picture does not.
_STYLE = "<style>.solarlab-untyped .widget-readout { pointer-events: none }</style>"
PROBLEM = "border-left: 5px solid #D55E00; padding-left: 0.6em"


def status(text: str, style: str = "") -> str:
    """Words that a screen reader announces. They are never read as markup or as mathematics."""
    text = re.sub(r"(?<=\d) (?=%|kWh|W/m)", "&nbsp;", html.escape(text))
    look = f"line-height: 1.5; margin: 0; font-size: 1.08em; {style}"
    return f'<p role="status" class="tex2jax_ignore mathjax_ignore" style="{look}">{text}</p>'


def image() -> Any:
    """It can have no alternative text, and a tooltip breaks its view. A sentence speaks for it."""
    return ipywidgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})


class Explorer(ipywidgets.VBox):  # type: ignore[misc]
    """A question, its controls, a picture, and a sentence that answers it.

    `controls` maps each name to its ipywidgets control, `picture` is the PNG on show, and
    `sentence` the text under it. Setting a control's value redraws at once, kernel or not. The
    sentence ends with the weather's `origin`, which by default is that of the `place` control.
    """

    # With typed or uploaded input, a bad value is shown as the sentence, under the last picture.
    takes_input = False

    def __init__(
        self,
        title: str,
        controls: dict[str, Any],
        stage: Layer,
        *layers: Layer,
        height: float = 3.7,
        origin: str | None = None,
    ) -> None:
        self._origin = origin
        self.title, self.controls, self.sentence = title, controls, ""
        self._canvas = Canvas(stage, layers, height)
        self._image = image()
        self._words = ipywidgets.HTML(layout={"min_height": "3.2em"})
        heading = ipywidgets.HTML(f'{_STYLE}<b style="font-size: 1.2em">{html.escape(title)}</b>')
        for control in controls.values():
            if isinstance(control, ipywidgets.SelectionSlider):
                control.add_class("solarlab-untyped")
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
        if not all("Slider" in type(self.controls[name]).__name__ for name in changed):
            # Another place or file can take a moment.
            self._words.value = status("Working…", "opacity: 0.6")
        try:
            sentence = self._canvas.draw(values, changed)
        except ValueError as error:
            if not (self.takes_input and self.sentence):
                raise
            self.sentence = worded(error, as_box)
            self._words.value = status(self.sentence, PROBLEM)
            return
        self.sentence = re.sub(r"(?<![\w/])-(?=\d)", "−", sentence) + self._weather_in(values)
        self._image.value = self._canvas.png()
        self._words.value = status(self.sentence)

    def _weather_in(self, values: dict[str, Any]) -> str:
        """What kind of weather the answer rests on."""
        if values.get("sky") == NO_CLOUDS:
            return ""
        origin = self._origin
        if origin is None and "place" in values:
            origin = load_weather(values["place"]).origin
        return f" Weather: {WORDS[origin]}." if origin else ""

    def __repr__(self) -> str:
        return f"{self.title}\n{self.sentence}"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        still = base64.b64encode(self._canvas.still(self.title, self.sentence)).decode()
        return super()._repr_mimebundle_(**kwargs) | {"text/plain": repr(self), "image/png": still}
