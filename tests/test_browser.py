"""The notebooks in real JupyterLab."""

import lab
import pytest
from test_formats import WRITERS

import solarlab as sl

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not lab.find_chromium(), reason="no Chromium on PATH or in SOLARLAB_CHROMIUM"
    ),
]


@pytest.fixture(scope="module")
def chromium():
    with lab.browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def open_notebook(tmp_path_factory, chromium):
    with lab.server(tmp_path_factory.mktemp("lab")) as server:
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


def whole_job(page, folder, greensboro):
    """Upload a year, change the roof, read the result and get the report."""
    from playwright.sync_api import expect

    # Over the 10 MB at which Jupyter's default would drop it without a word.
    year = WRITERS["EPW"](greensboro.data).replace("Town", "Testville")
    (folder / "site.epw").write_text(year.replace(",9\n", ",9" + " " * 1300 + "\n"))
    verdict = page.get_by_role("status").filter(has_text="Your panel makes")
    expect(verdict).to_contain_text("Greensboro", timeout=90_000)
    with page.expect_file_chooser() as chooser:
        page.get_by_text("or upload weather").click()
    chooser.value.set_files(folder / "site.epw")
    expect(verdict).to_contain_text("Testville", timeout=60_000)

    clipped = "labels => labels.filter(l => l.scrollWidth > l.clientWidth).map(l => l.innerText)"
    for tab in ("Site", "Horizon", "Prices", "Roof"):
        page.get_by_role("tab", name=tab).click()
        assert page.locator(".widget-label").evaluate_all(clipped) == []
    readout = page.locator(".widget-slider", has_text="Tilt").locator(".widget-readout")
    readout.fill("90")
    readout.press("Enter")
    wall = f"makes {sl.electricity(sl.load_weather(year.encode()), sl.Fixed(90, 135)):.0f} kWh"
    expect(verdict).to_contain_text(wall, timeout=30_000)
    expect(page.get_by_text("with a mirror (upper bound)")).to_be_visible()

    page.get_by_role("tab", name="Take it away").click()
    with page.expect_download() as download:
        page.get_by_text("The report, as one HTML file").click()
    report = download.value.path().read_text(encoding="utf-8")
    assert wall in report and "Testville" in report


def test_the_whole_job_in_the_studio(open_notebook, tmp_path, greensboro):
    page = open_notebook("what_if.ipynb")
    lab.run_all(page)
    whole_job(page, tmp_path, greensboro)


def test_the_whole_job_in_the_app(chromium, tmp_path, greensboro):
    pytest.importorskip("voila")
    with lab.server(tmp_path, command="app") as (address, token):
        page = chromium.new_page(viewport={"width": 1280, "height": 800})
        page.goto(f"{address}/?token={token}")
        whole_job(page, tmp_path, greensboro)
        assert page.get_by_text("import what_if").count() == 0
