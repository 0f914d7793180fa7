"""The what-if studio: from a site and a roof to a decision, on one screen."""

import base64
import warnings
from typing import Any

import ipywidgets

from solarlab.collectors import Fixed
from solarlab.errors import worded
from solarlab.report import page, picture
from solarlab.report.options import rivals
from solarlab.report.study import Study
from solarlab.report.verdict import assumptions, cautions, heading, verdict
from solarlab.sky.horizon import HorizonWarning
from solarlab.widgets import _studio_inputs as inputs
from solarlab.widgets._canvas import Canvas
from solarlab.widgets._explorer import PROBLEM, status
from solarlab.widgets._old_sources import as_box, image

__all__ = ["studio"]

_SOURCES = ("place", "upload", "download", "means")


class Studio(ipywidgets.VBox):  # type: ignore[misc]
    """`study` is the last good result, and `problem` what is wrong with the entries now, or ""."""

    study: Study

    def __init__(self) -> None:
        tabs = inputs.tabs()
        self.controls = {name: control for tab in tabs.values() for name, control in tab.items()}
        self.problem, self._source, self._skyline = "", "place", "horizon"
        self._loaded: Any = None
        self._assumed: Any = None
        self._place, self._busy = self.controls["place"].value, False
        self._canvas = Canvas(picture.stage, (picture.marks,), picture.HEIGHT)
        self._message, self._verdict, self._table, self._notes, self._files = (
            ipywidgets.HTML() for _ in range(5)
        )
        self._image = image()
        self._bar = ipywidgets.FloatProgress(
            min=0, max=1, layout={"display": "none", "width": "auto"}
        )
        columns = {"grid_template_columns": "repeat(auto-fit, minmax(390px, 1fr))"}
        entries = ipywidgets.Tab(
            [ipywidgets.GridBox(list(tab.values()), layout=columns) for tab in tabs.values()],
            titles=list(tabs),
        )
        results = ipywidgets.Tab(
            [self._table, self._image, self._notes, self._files],
            titles=["Options, best first", "Map and months", "Assumptions", "Take it away"],
        )
        super().__init__(
            [entries, self._bar, self._message, self._verdict, results],
            layout={"max_width": "900px"},
        )
        self._changed("place")
        for name, control in self.controls.items():
            if name == "download":
                control.on_click(lambda _: self._changed("download"))
            else:
                control.observe(lambda _, name=name: self._changed(name), "value")

    def _changed(self, name: str) -> None:
        if self._busy:
            return
        values = {key: control.value for key, control in self.controls.items() if key != "download"}
        self._place = values["place"] = values["place"] or self._place
        if name in _SOURCES:
            self._source = name if name == "download" or values[name] else "place"
        elif name == "where" and self._source in ("place", "download", "where"):
            # Coordinates leave this machine only when the button is pressed.
            self._source = "where" if values["where"].strip() else "place"
        elif name.startswith("horizon"):
            self._skyline = name
        if name in (*_SOURCES, "where", "options"):
            self._loaded = None
        # A menu that still named a place would mislead, and choosing it again would do nothing.
        self._busy = True
        self.controls["place"].value = self._place if self._source == "place" else None
        self._busy = False
        try:
            self._show(self._studied(name, values))
            self.problem = ""
        except (ValueError, ConnectionError) as error:
            self.problem = f"{worded(error, as_box)} Below is the last good result."
        self._bar.layout.display = "none"
        self._message.value = status(self.problem, PROBLEM) if self.problem else ""

    def _working(self, what: str, share: float) -> None:
        self._bar.value, self._bar.layout.display = share, ""
        self._message.value = status(f"Working: {what}…", "opacity: 0.6")

    def _studied(self, name: str, values: dict[str, Any]) -> Study:
        prices, roof = inputs.prices_from(values), Fixed(values["tilt"], values["azimuth"])
        if self._loaded is None:
            if self._source == "download" and name != "download":
                raise ValueError(
                    "There is no weather for this site yet. Press Download to try again."
                )
            self._working("getting the weather", 0)
            self._loaded = inputs.weather_from(self._source, values)
        source, loading = self._loaded
        horizon = inputs.horizon_from(self._skyline, values)
        assumed = source, values["sky"], values["albedo"], horizon
        if assumed != self._assumed:
            with warnings.catch_warnings(
                action="ignore", category=HorizonWarning
            ):  # It is a note too.
                weather = source.assuming(
                    sky=values["sky"], albedo=values["albedo"], horizon=horizon
                )
            self._tried, self._assumed = (weather, rivals(weather, self._working)), assumed
        return Study(*self._tried, roof, prices, loading)

    def _show(self, study: Study) -> None:
        same = hasattr(self, "study") and self.study.weather is study.weather
        self._canvas.draw(
            {"weather": study.weather, "top": picture.top_of(study), "study": study},
            ["study"] if same else ["weather", "study"],
        )
        self.study, self._image.value = study, self._canvas.png()
        self._verdict.value = status(
            f"{heading(study)}. {verdict(study)}", "font-weight: bold"
        ) + "".join(status(w, PROBLEM) for w in cautions(study))
        parts, report = page.parts(), page.as_html(study, bytes(self._image.value))
        self._table.value = str(parts.options(study, settings=False))
        self._notes.value = str(parts.bullets(assumptions(study)))
        self._files.value = str(parts.downloads(study, report))

    def __repr__(self) -> str:
        return f"{heading(self.study)}\n{verdict(self.study)}"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        still = self._canvas.still(f"What if? {self.study.weather.site}", verdict(self.study))
        return super()._repr_mimebundle_(**kwargs) | {
            "text/plain": repr(self),
            "image/png": base64.b64encode(still).decode(),
        }


def studio() -> Studio:
    """The what-if studio: a site, a roof and prices in; ranked options and a report out.

    Returns
    -------
    Studio
        A widget, to show as the last line of a cell. Its `study.table` has the numbers.
    """
    return Studio()
