"""The notebooks in real JupyterLab."""

import lab
import pytest

pytestmark = pytest.mark.skipif(
    not lab.find_chromium(), reason="no Chromium on PATH or in SOLARLAB_CHROMIUM"
)


@pytest.fixture(scope="module")
def open_notebook(tmp_path_factory):
    with lab.server(tmp_path_factory.mktemp("lab")) as server, lab.browser() as chromium:
        yield lambda name: lab.open_notebook(chromium, *server, name)


def test_chapter_3_shows_the_best_plane_and_its_map_follows_a_slider(open_notebook):
    from playwright.sync_api import expect

    page = open_notebook("03_fixed_tilt.ipynb")
    expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
    expect(page.get_by_text("model not found")).to_have_count(0)

    lab.run_all(page)
    widget = lab.widget(page, "Which way should the panel face?")
    sentence, picture = widget.get_by_role("status"), widget.locator("img")
    expect(sentence).to_contain_text("tilt 32°, azimuth 180° and gets 1777 kWh/m²", timeout=60_000)
    expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
    assert widget.bounding_box()["width"] <= 900

    words, pixels, source = (
        sentence.inner_text(),
        picture.screenshot(),
        picture.get_attribute("src"),
    )
    lab.drag(page, widget, "Tilt", 0.2)
    expect(sentence).not_to_have_text(words, timeout=30_000)
    expect(picture).not_to_have_attribute("src", source, timeout=30_000)
    expect(picture).to_have_count(1)
    assert picture.screenshot() != pixels
