"""In real JupyterLab: from a move of the pointer to its picture, and the frames that Play gives.

    python benchmarks/pointer.py [NOTEBOOK ...]

It needs Chromium. The yardstick is a slider that `interact` answers with a new two-panel figure.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat

sys.path.append(str(Path(__file__).parent.parent / "tests"))
import lab

INTERACT = """import ipywidgets, numpy as np, matplotlib.pyplot as plt
@ipywidgets.interact(shift=(0, 100))
def draw(shift):
    for ax in plt.subplots(1, 2, figsize=(8.8, 3.7))[1]:
        ax.plot(np.sin(np.arange(99) / 9 + shift), label="a")
        ax.legend()
    plt.show()"""


def drags(page, box):
    """Milliseconds. A move that changes no setting is not counted."""
    for ring in box.locator(".solarlab-ring:visible").all()[:2]:
        ring.hover(force=True)
        at = ring.bounding_box()
        page.mouse.down()
        for step in (1, 2, 3, 2, 1, 0):
            x, y = at["x"] + 22 + 14 * step, at["y"] + 22 - 8 * step
            if taken := lab.until_painted(
                box, "pointermove", lambda x=x, y=y: page.mouse.move(x, y)
            ):
                yield taken
        page.mouse.up()


def plays(page, box):
    for button in box.get_by_role("button", name="Play the").element_handles():
        button.click()
        page.wait_for_timeout(300)
        before = lab.frame(box)
        page.wait_for_timeout(2000)
        yield (lab.frame(box) - before) / 2
        button.click()


with tempfile.TemporaryDirectory() as home, lab.server(Path(home)) as server:
    course = Path(home) / "course"
    names = sys.argv[1:] or sorted(path.name for path in course.glob("0*.ipynb"))
    kernel = nbformat.read(course / names[0], 4).metadata
    plain = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(INTERACT)], metadata=kernel)
    nbformat.write(plain, course / "plain.ipynb")
    with lab.browser() as chromium:
        page = lab.open_notebook(chromium, *server, "plain.ipynb")
        lab.run_all(page)
        page.locator(".noUi-handle").focus()
        box, key = page.locator(".widget-interact"), lambda: page.keyboard.press("ArrowRight")
        usual = statistics.median(lab.until_painted(box, "keydown", key) for _ in range(9))
        print(f"interact takes {usual:.0f} ms")
        moves, rates = [], []
        for name in names:
            page = lab.open_notebook(chromium, *server, name)
            lab.run_all(page)
            lab.skip_predictions(page)
            for box in page.locator(".solarlab-widget").all():
                taken, played = list(drags(page, box)), list(plays(page, box))
                moves, rates = moves + taken, rates + played
                drag = f"{statistics.median(taken):4.0f} ms" if taken else ""
                print(f"{box.locator('b').first.inner_text():62} {drag:8}", *played)
            lab.close(page)
    typical = statistics.median(moves)
    print(f"{len(moves)} moves: median {typical:.0f} ms, {usual / typical:.1f} times as fast")
    if rates:
        print(
            f"Play: median {statistics.median(rates):.0f} frames a second, least {min(rates):.0f}"
        )
