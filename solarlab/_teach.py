"""The lecturer's two commands: `solarlab quiz` and `solarlab slides`."""

import argparse
import random
from pathlib import Path
from typing import Any

from solarlab import _course
from solarlab.notes import counted


def add_to(commands: Any) -> None:
    quiz = commands.add_parser(
        "quiz", help="write questions for Moodle, or papers to print", allow_abbrev=False
    )
    quiz.add_argument("--chapters", help="such as 1-3, or 2,5 (default: all)")
    quiz.add_argument(
        "--variants", type=int, default=1, metavar="N", help="papers, each with its own numbers"
    )
    quiz.add_argument(
        "--seed",
        type=int,
        metavar="S",
        help="the same one gives the same quiz (default: a new one)",
    )
    quiz.add_argument("--moodle", type=Path, metavar="FILE", help="a question bank, as Moodle XML")
    quiz.add_argument("--html", type=Path, metavar="FILE", help="numbered papers, and their key")
    slides = commands.add_parser(
        "slides", help="write each chapter's lecture, and the formula sheet", allow_abbrev=False
    )
    slides.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("solarlab-slides"),
        metavar="FOLDER",
        help="where to put them (default: %(default)s)",
    )
    slides.add_argument(
        "--notebooks",
        type=Path,
        metavar="FOLDER",
        help="your own copy of the course, to make them from",
    )


def refuse_to_replace(path: Path | None, *endings: str) -> None:
    """A slip of the hand must not put a page in the place of someone's data."""
    if path and path.is_file() and path.stat().st_size and path.suffix.lower() not in endings:
        raise ValueError(
            f"{path} is there already, and is no {endings[0][1:].upper()} file. Name another."
        )


def quiz(given: argparse.Namespace) -> int:
    from solarlab.teaching import quiz

    if not (given.moodle or given.html) or given.moodle == given.html:
        raise ValueError("Name a file to write: --moodle FILE, --html FILE, or one for each.")
    refuse_to_replace(given.moodle, ".xml")
    refuse_to_replace(given.html, ".html", ".htm")
    seed = random.SystemRandom().randrange(10**9) if given.seed is None else given.seed
    papers = quiz.papers(quiz.chapters_in(given.chapters), given.variants, seed)
    for path, write in ((given.moodle, quiz.as_moodle), (given.html, quiz.as_html)):
        if path:
            path.write_text(write(papers, seed), encoding="utf-8")
    print(
        f"Wrote {counted(len(papers), 'variant')} of {len(papers[0])} questions, with the seed "
        f"{seed}."
    )
    return 0


def slides(given: argparse.Namespace) -> int:
    from solarlab.teaching import slides

    source = given.notebooks or _course.source()
    chapters = [path for path in sorted(source.glob("[0-9][0-9]_*.ipynb")) if path.name[:2] != "00"]
    if not chapters:
        raise ValueError(f"{source} has no chapter, such as 01_sun_geometry.ipynb.")
    pages = {}
    for path in chapters:
        print(f"Drawing {path.stem}…", flush=True)
        pages[path.stem] = slides.lecture(path)
    given.folder.mkdir(parents=True, exist_ok=True)
    for name, page in (pages | {"formula_sheet": slides.formula_page()}).items():
        (given.folder / f"{name}.html").write_text(page, encoding="utf-8")
    print(f"Wrote {counted(len(pages), 'lecture')} and the formula sheet to {given.folder}.")
    return 0
