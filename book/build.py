"""Build the course as static web pages.

    python book/build.py [FOLDER]

It gathers the notebooks, the glossary and a reference made from the docstrings, and runs Sphinx.
"""

import re
import shutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import nbformat
from sphinx.cmd.build import build_main

HERE = Path(__file__).parent
ROOT = HERE.parent
# A link from these to any other page becomes plain text.
DOCS = ("glossary.md", "reference.md", "weather-files.md", "validation.md")
MODULES = {
    "solarlab": "Weather, collectors and answers",
    "solarlab.sun": "Where the sun is",
    "solarlab.sky": "Light, from space to a panel",
    "solarlab.trig": "Trigonometry in degrees",
    "solarlab.periods": "Dates",
    "solarlab.plots": "Charts",
    "solarlab.samples": "Synthetic files",
    "solarlab.papers.frydrychowicz": "The Warsaw paper",
    "solarlab.papers.despotovic": "The Belgrade paper",
    "solarlab.papers.golubovska": "The Skopje paper",
    "solarlab.papers.grigoniene": "The Klaipėda paper",
    "solarlab.papers.diaconescu": "The Brașov paper",
}


def for_reading(path: Path) -> nbformat.NotebookNode:
    """Without the blanks for answers, and with each picture's words as its alternative text."""
    notebook = nbformat.read(path, 4)
    notebook.cells = [
        cell
        for cell in notebook.cells
        if cell.cell_type != "code" or not re.search(r"exercise\(.*\)\.check\(", cell.source)
    ]
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                image = {"alt": " ".join(output.data["text/plain"].split())}
                cell.metadata["mystnb"] = {"image": image}
                output.metadata = {}
        if re.fullmatch(r"show\.\w+\(\)", cell.source):
            cell.metadata["tags"] = ["remove-input"]
    return notebook


def reference(name: str, title: str) -> str:
    names = ", ".join(import_module(name).__all__)
    heading = f"{title}\n{'=' * len(title)}"
    return f"{heading}\n\n.. automodule:: {name}\n   :members: {names}\n   :imported-members:\n"


def gather(folder: Path) -> None:
    notebooks = ROOT / "notebooks"
    for path in [*notebooks.glob("*.ipynb"), *notebooks.glob("papers/*.ipynb")]:
        target = folder / path.relative_to(notebooks)
        target.parent.mkdir(exist_ok=True)
        nbformat.write(for_reading(path), target)
    for page in DOCS:
        text = (ROOT / "docs" / page).read_text(encoding="utf-8")
        text = re.sub(r"\[([^]]+)\]\(([^)]+)\)", lambda m: m[0] if m[2] in DOCS else m[1], text)
        (folder / page).write_text(text, encoding="utf-8")
    shutil.copy(HERE / "index.md", folder)
    (folder / "api").mkdir()
    for number, (name, title) in enumerate(MODULES.items()):
        (folder / f"api/{number:02}.rst").write_text(reference(name, title), encoding="utf-8")


def main(target: str = "build/book") -> int:
    with tempfile.TemporaryDirectory() as scratch:
        pages, built = Path(scratch) / "pages", Path(scratch) / "html"
        pages.mkdir()
        gather(pages)
        trees = str(Path(scratch) / "trees")
        if failed := build_main(["-q", "-W", "-c", str(HERE), "-d", trees, str(pages), str(built)]):
            return failed
        shutil.copytree(built, target, dirs_exist_ok=True)
    print(f"Open {Path(target) / 'index.html'}")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
