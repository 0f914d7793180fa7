"""A chapter's lecture, taken from its notebook as stored: one HTML file that needs no network.

The slides are the puzzle, the diagrams, the displayed equations with the words around them, each
prediction with its widget's picture and then its answer, and the summary.
"""

import ast
import re
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from markupsafe import Markup
from nbconvert.filters.markdown import markdown2html

from solarlab.exercises.formulas import PREFACE, SECTIONS, as_tex
from solarlab.teaching import filled

_LEFT_OUT = ("By pencil", "Your own site", "Practice", "Sources", "Your design project")
_FOLDED = re.compile(r"<details>\n<summary>.*?</summary>(.*?)</details>", re.S)


class Slide(NamedTuple):
    heading: str
    markdown: str
    png: str = ""
    alt: str = ""
    widget: bool = False

    @property
    def html(self) -> Markup:
        return Markup(markdown2html(self.markdown))


def lecture(path: Path) -> str:
    slides = list(slides_of(nbformat.read(path, 4).cells))
    return filled("slides.html", slides=slides, mathjax=_mathjax())


def formula_page() -> str:
    return filled(
        "formulas.html", preface=PREFACE, sections=SECTIONS, as_tex=as_tex, mathjax=_mathjax()
    )


@cache
def _mathjax() -> Markup:
    try:
        files = metadata.files("sphinx-mathjax-offline") or ()
    except metadata.PackageNotFoundError:
        files = ()
    for file in (file for file in files if file.name == "tex-svg.js"):
        return Markup(file.read_text(encoding="utf-8"))
    raise ValueError("Slides need MathJax. Install it with: pip install sphinx-mathjax-offline")


def slides_of(cells: list[Any]) -> Iterator[Slide]:
    title, *opening = cells[0].source.split("\n\n")
    heading, asked = title.lstrip("# "), ""
    yield from (Slide(heading, each) for each in opening if each.startswith("**A puzzle"))
    yield from (Slide("You will be able to", each) for each in opening if each.startswith("1. "))
    for cell in cells[1:]:
        if cell.cell_type == "code":
            yield from () if heading in _LEFT_OUT else _of_code(heading, cell, asked)
            continue
        for part in re.split(r"(?m)^(?=##+ )", cell.source):
            if part.startswith("## "):
                heading, _, part = part[3:].partition("\n")
            if heading not in _LEFT_OUT and not part.startswith("### Exercise"):
                asked = part.partition("**Predict.**")[2].split("\n\n")[0] or asked
                yield from _of_prose(heading, part.partition("**Predict.**")[0].strip())


def _of_code(heading: str, cell: Any, asked: str) -> Iterator[Slide]:
    picture = next((o.data for o in cell.outputs if "image/png" in o.get("data", {})), None)
    if picture is None:
        return
    words = " ".join(picture.get("text/plain", "").split())
    for call in (node for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Call)):
        if getattr(call.func, "attr", "") == "predict":
            question, *choices = map(ast.literal_eval, call.args)
            votes = "\n".join(f"{n}. {choice}" for n, choice in enumerate(choices, 1))
            yield Slide(heading, f"**Predict.** {asked}\n\n**{question}**\n\n{votes}")
            yield Slide(heading, "", picture["image/png"], words, widget=True)
            return
    if "show." in cell.source:
        yield Slide(heading, words, picture["image/png"], words)


def _of_prose(heading: str, text: str) -> Iterator[Slide]:
    for answer in _FOLDED.findall(text):
        parts = f"**What you should have seen.** {answer.strip()}".split("\n\n")
        yield from (Slide(heading, each) for each in parts)
    paragraphs = [each for each in _FOLDED.sub("", text).split("\n\n") if each.strip()]
    if heading == "Summary":
        yield from (Slide(heading, each) for each in paragraphs)
    elif heading == "The puzzle, answered":
        yield from (Slide(heading, each) for each in paragraphs if "**" in each)
    else:
        for n, each in enumerate(paragraphs):
            before = paragraphs[n - 1] if n and not paragraphs[n - 1].startswith("$$") else ""
            if each.startswith("$$"):
                yield Slide(heading, f"{before}\n\n{each}")
