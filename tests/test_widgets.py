import io
import itertools
import random
import re

import numpy as np
import pandas as pd
import pytest
from catalogue import PICTURES, WIDGETS, ends, upload
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

import solarlab as sl
from solarlab import samples
from solarlab.plots.render import WIDTH
from solarlab.plots.style import course_style
from solarlab.weather.built_in import HOURLY, site_of
from solarlab.widgets import _sources, fixed_tilt, sun_geometry, your_own_weather

pytestmark = pytest.mark.slow
ON_EARTH = [name for name, make in WIDGETS.items() if re.search("`(place|latitude)`", make.__doc__)]
LATITUDES = {place: site_of(place).latitude for place in sl.places() if place not in HOURLY}
LATITUDES |= {"Greensboro": 36.1, "Miami": 25.8, "Sand Point": 55.3}


def assert_legible(figure, context=""):
    """No label runs off the figure, and no two overlap."""
    texts = []
    for ax in figure.axes:
        texts += [*ax.texts, ax._left_title, *(ax.get_legend().texts if ax.get_legend() else [])]
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            texts += [axis.label, *(tick.label1 for tick in axis._update_ticks())]
    shown = [text for text in texts if text.get_visible() and text.get_text().strip()]
    boxes = [(text.get_text(), text.get_window_extent().padded(-1)) for text in shown]
    for words, box in boxes:
        assert all(figure.bbox.contains(*corner) for corner in box.corners()), (words, context)
    for (first, a), (second, b) in itertools.combinations(boxes, 2):
        assert not a.overlaps(b), (first, second, context)


def assert_sound(widget):
    assert not re.search(r"\b(nan|inf|None)\b", widget.sentence) and widget.sentence.endswith(".")
    assert_legible(widget._canvas.figure, {n: c.value for n, c in widget.controls.items()})


@pytest.mark.parametrize("name", WIDGETS)
def test_every_control_to_both_ends(name):
    widget = WIDGETS[name]()
    assert 2 <= len(widget.controls) <= 5 and widget.title.endswith("?")
    assert Image.open(io.BytesIO(widget.picture)).width <= 900
    original = widget.picture, widget.sentence
    for key, control in widget.controls.items():
        start = control.value
        assert control.description and f"`{key}`: {control.description}" in WIDGETS[name].__doc__
        for value in (value for value in ends(control) if value != start):
            control.value = value
            assert (widget.picture, widget.sentence) != original, (key, value)
            assert_sound(widget)
        control.value = start
        assert (widget.picture, widget.sentence) == original, f"{key} left a trace"

    choose = random.Random(name).choice
    for _ in range(12):
        control = choose(list(widget.controls.values()))
        control.value = choose(ends(control))
        assert_sound(widget)


def far_places(control):
    """The most northern and southern that it offers, and the nearest to the equator."""
    if not hasattr(control, "options"):
        return [80, -35, 0]
    latitudes = pd.Series({place: LATITUDES[place] for place in control.options})
    return [latitudes.idxmax(), latitudes.idxmin(), latitudes.abs().idxmin()]


@pytest.mark.parametrize("name", ON_EARTH)
def test_midwinter_in_the_far_north_and_the_south(name):
    widget = WIDGETS[name]()
    where = widget.controls.get("place") or widget.controls["latitude"]
    seen = set()
    for place, period, day in zip(
        far_places(where), ("Dec", "Jun", "Mar"), (355, 172, 80), strict=True
    ):
        for key, value in {"period": period, "day": day}.items():
            if key in widget.controls:
                widget.controls[key].value = value
        where.value = place
        assert_sound(widget)
        seen.add(widget.picture)
    assert len(seen) >= len(set(far_places(where))) > 1


@pytest.mark.parametrize("name", PICTURES)
def test_figures_are_legible(name):
    picture = PICTURES[name]()
    with course_style():
        figure = Figure((WIDTH, picture._height))
        picture._draw(figure)
        FigureCanvasAgg(figure).draw()
        assert_legible(figure)
    assert np.asarray(Image.open(io.BytesIO(picture.picture))).std() > 10


def test_widgets_share_nothing():
    first, second = sun_geometry.seasons(), sun_geometry.seasons()
    first.controls["latitude"].value, first.controls["day"].value = 50, 81
    second.controls["latitude"].value = -20
    before = second.picture, second.sentence
    assert "40.0° high" in first.sentence
    first.controls["day"].value = 107  # declination 10.1°
    assert "50.1° high" in first.sentence and (second.picture, second.sentence) == before


def test_one_picture_follows_the_slider():
    widget = sun_geometry.panel_angle()
    for name, value in {"latitude": 60, "day": 81, "time": 12}.items():
        widget.controls[name].value = value
    counts = set()
    for tilt, share in ((0, 50), (30, 87), (60, 100)):
        widget.controls["tilt"].value = tilt
        assert f"catches {share} %" in widget.sentence
        counts.add((len(widget.children), len(widget._canvas.figure.findobj())))
    assert len(counts) == 1


def test_a_partial_redraw_looks_like_a_whole_one():
    widget = fixed_tilt.the_map()
    widget.controls["hours"].value = (9, 20)
    widget.controls["tilt"].value = 10
    whole = FigureCanvasAgg(widget._canvas.figure)
    with course_style():
        whole.draw()
    shown = np.asarray(Image.open(io.BytesIO(widget.picture)), dtype=int)
    differing = abs(shown - np.asarray(whole.buffer_rgba())[..., :3]).max(axis=2) > 60
    assert differing.mean() < 0.002


def test_a_widget_carries_a_still_picture_and_its_words():
    widget = sun_geometry.daylight()
    bundle = widget._repr_mimebundle_()
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= set(bundle)
    assert "16.5 hours" in bundle["text/plain"]


def test_an_upload_asks_for_its_site_and_a_bad_one_keeps_the_picture():
    widget = your_own_weather.carpet()
    before = widget.picture
    widget.controls["upload"].value = upload("<i>.csv", samples.sensor_log().encode())
    assert "where it is from" in widget.sentence and widget.picture == before
    assert "&lt;i&gt;.csv" in widget._words.value and widget.weather.site.name == "Greensboro"
    widget.controls["where"].value = "36.1 N, 79.95 W"
    assert widget.picture != before and len(widget.weather.data) == 120 * 24
    widget.controls["path"].value = "Sydney"
    assert widget.weather.site.name == "Sydney"


@pytest.mark.parametrize(
    ("typed", "site"),
    [
        ("-33.9, 18.4", (-33.9, 18.4, "Africa/Johannesburg")),
        ("33.9° S 18.4° E, Africa/Johannesburg", (-33.9, 18.4, "Africa/Johannesburg")),
        ("52,2; 21,0; UTC+2", (52.2, 21, 2)),
        ("52,21", (52, 21, "Europe/Warsaw")),
        ("36.1 −79.95 -5", (36.1, -79.95, -5)),
    ],
)
def test_typed_sites(typed, site):
    found = _sources.site_from(typed)
    assert (found.latitude, found.longitude, found.timezone) == site


def test_the_shifted_clock_says_what_a_misread_table_would(greensboro):
    widget = WIDGETS["your_own_weather.shifted_clock"]()
    widget.controls["minutes"].value = 120
    late = sl.Weather.from_frame(greensboro.site, greensboro.data.shift(2, "h"), stamps="middle")
    found = sl.best_fixed(late)
    promise = f"azimuth {found.azimuth}°, and promises {sl.irradiation(late, found):.0f} "
    assert promise in widget.sentence
