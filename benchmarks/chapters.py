"""Every notebook in real JupyterLab: Run All, a key press on each slider, and the kernel's memory.

    python benchmarks/chapters.py [NOTEBOOK ...]

It needs Linux and Chromium. The yardstick is Run All of a notebook that only imports the libraries.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat
from timing import seconds

sys.path.append(str(Path(__file__).parent.parent / "tests"))
import lab

PEAK = """async () => {
    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const peak = "int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])";
    const reply = await kernel.requestExecute({code: "", user_expressions: {peak}}).done;
    await kernel.shutdown();
    return 1.024e-3 * reply.content.user_expressions.peak.data["text/plain"];
}"""


def key_presses(page):
    """Milliseconds. A press that changes no pixel, as at a slider's end, is not counted."""
    for box in page.locator(".solarlab-widget").all():
        box.scroll_into_view_if_needed()
        for handle in box.locator(".noUi-handle:visible").all():
            handle.focus()
            for key in ("ArrowRight", "ArrowLeft"):
                if taken := lab.until_painted(box, "keydown", lambda k=key: page.keyboard.press(k)):
                    yield taken


def measure(chromium, server, name):
    page = lab.open_notebook(chromium, *server, name)
    running = seconds(lambda: lab.run_all(page))
    lab.skip_predictions(page)
    presses, peak = list(key_presses(page)), page.evaluate(PEAK)
    page.close()
    return running, presses, peak


with tempfile.TemporaryDirectory() as home, lab.server(Path(home)) as server:
    course = Path(home) / "course"
    names = sys.argv[1:] or sorted(
        p.relative_to(course).as_posix() for p in course.rglob("*.ipynb")
    )
    imports = nbformat.v4.new_code_cell("import ipywidgets, matplotlib.pyplot, pandas, pvlib")
    kernel = nbformat.read(course / names[0], 4).metadata
    nbformat.write(
        nbformat.v4.new_notebook(cells=[imports], metadata=kernel), course / "bare.ipynb"
    )
    with lab.browser() as chromium:
        bare, _, least = measure(chromium, server, "bare.ipynb")
        print(f"{'the imports alone':34} {bare:4.1f} s {'':7} {least:4.0f} MB")
        everything = []
        for name in names:
            running, presses, peak = measure(chromium, server, name)
            everything += presses
            keys = (
                presses and f"key {statistics.median(presses):.0f} ms, at most {max(presses):.0f}"
            )
            print(
                f"{name:34} {running:4.1f} s, ×{running / bare:4.1f}  {peak:4.0f} MB  {keys or ''}"
            )
    late = sum(taken > 150 for taken in everything)
    print(
        f"{len(everything)} presses: median {statistics.median(everything):.0f} ms, {late} over 150"
    )
