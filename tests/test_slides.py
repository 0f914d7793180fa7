"""The lectures and the printed formula sheet, in a browser with no network."""

import re

import lab
import pytest
from test_notebooks import FOLDER, text_of

from solarlab.cli import main

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not lab.find_chromium(), reason="no Chromium on PATH or in SOLARLAB_CHROMIUM"
    ),
]
TOO_FULL = """all => all.filter(main => main.scrollHeight > main.clientHeight + 1
    || main.scrollWidth > main.clientWidth + 1 || parseInt(getComputedStyle(main).fontSize) < 20
).map(main => main.textContent.trim().slice(0, 60))"""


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
            assert page.locator("img.widget").count() == code.count(".predict(")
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
