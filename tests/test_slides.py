"""The lectures and the printed formula sheet, in a browser with no network."""

import re

import lab
import nbformat
import pytest
from test_notebooks import FOLDER, text_of

import solarlab as sl
from solarlab.cli import main
from solarlab.teaching.slide_words import spoken
from solarlab.teaching.slides import slides_of

pytestmark = pytest.mark.slow
TOO_FULL = """all => all.filter(main => main.scrollHeight > main.clientHeight + 1
    || main.scrollWidth > main.clientWidth + 1 || parseInt(getComputedStyle(main).fontSize) < 20
).map(main => main.textContent.trim().slice(0, 60))"""


@pytest.mark.skipif(not lab.find_chromium(), reason="no Chromium on PATH or in SOLARLAB_CHROMIUM")
def test_every_slide_fits_and_the_sheet_is_two_pages(tmp_path):
    assert main(["slides", str(tmp_path)]) == 0
    with lab.browser() as chromium:
        page = chromium.new_context(offline=True).new_page()
        for path in sorted(FOLDER.glob("0[1-9]_*.ipynb")):
            page.goto((tmp_path / f"{path.stem}.html").as_uri())
            page.evaluate("window.fitted")
            words, code = page.locator("main").all_text_contents(), text_of(path, "code")
            assert words[0].strip().startswith("A puzzle") and not re.search(
                r"\$|\\[a-z]", "".join(words)
            )
            assert page.locator("img.widget").count() >= code.count(".predict(")
            assert page.locator("img:not(.widget)").count() >= code.count("show.diagram")
            assert page.locator("mjx-container[display]").count() >= 2
            assert page.locator("[data-mjx-error]").count() == 0
            assert page.locator("main").evaluate_all(TOO_FULL) == []
            assert page.locator("h1").last.text_content() == "Summary"
            page.keyboard.press("ArrowRight")
            page.locator("section.shown", has_text="You will be able to").wait_for()

        page.goto((tmp_path / "formula_sheet.html").as_uri())
        page.evaluate("MathJax.startup.promise.then(() => null)")
        assert page.locator("[data-mjx-error]").count() == 0
        assert page.evaluate("document.body.scrollWidth <= document.body.clientWidth")
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2


def chapter_3():
    return nbformat.read(FOLDER / "03_fixed_tilt.ipynb", 4).cells


def widget_cell(cells):
    return next(cell for cell in cells if "show.the_map().predict" in cell.source)


def test_a_vote_comes_before_its_pictures_and_they_before_the_answer():
    cells = chapter_3()
    widget_cell(cells).metadata["slides"] = [{"place": "Hobart"}, {"period": "Dec"}]
    slides = [*slides_of(cells, "fixed_tilt")]
    at = next(n for n, slide in enumerate(slides) if "In winter, the summit" in slide.markdown)
    vote, year, december, answer = slides[at : at + 4]
    assert not vote.png and answer.markdown.startswith("**The answer.**")
    best = sl.best_fixed(sl.load_weather("Hobart"))
    assert f"in Hobart over the year has tilt {best.tilt}°" in year.markdown
    assert "Indiana" not in year.markdown
    assert "Hobart in Dec" in december.markdown and december.png != year.png


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ([{"town": "Leeds"}], "controls of .* are tilt"),
        ([{"tilt": 120}], "does not offer"),
        ([{"place": "Leedss"}], "Leeds"),
        ({"tilt": 20}, "must be a list"),
    ],
)
def test_a_wrong_setting_is_named(settings, cause):
    cells = chapter_3()
    widget_cell(cells).metadata["slides"] = settings
    with pytest.raises(ValueError, match=cause):
        list(slides_of(cells, "fixed_tilt"))


def test_a_notebook_without_its_outputs_is_refused(tmp_path, capsys):
    notebook = nbformat.read(FOLDER / "03_fixed_tilt.ipynb", 4)
    widget_cell(notebook.cells).outputs = []
    nbformat.write(notebook, tmp_path / "03_fixed_tilt.ipynb")
    assert main(["slides", str(tmp_path / "out"), "--notebooks", str(tmp_path)]) == 2
    assert "Run All Cells" in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_what_speaks_to_a_reader_at_the_keyboard_is_left_out():
    said = "Air dims light. Call `sky.air_mass` for it. The share is the **transmittance**. Try it:"
    assert spoken(said) == "Air dims light. The share is the **transmittance**."
