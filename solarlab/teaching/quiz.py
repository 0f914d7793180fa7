"""The practice questions as a Moodle question bank, or as numbered papers with a key.

A question's numbers depend only on the seed, its kind and its variant. So paper 3 has the numbers
of the bank's variant 3, and asking for more chapters or variants changes none made before.
"""

import random
import re
from typing import NamedTuple

from solarlab import _checks
from solarlab.errors import InputError
from solarlab.exercises import problems, problems_of, within
from solarlab.exercises._problem import Problem, digits_for
from solarlab.teaching import filled

MOST_VARIANTS = 500


class Question(NamedTuple):
    kind: Problem
    text: str
    answer: float
    slips: dict[str, float]
    steps: list[tuple[str, str]]

    @property
    def printed(self) -> str:
        return f"{self.answer:.{digits_for(self.kind.tolerance)}f}"


def chapters_in(text: str | None) -> list[int]:
    """From "1-3", or "2,5-6". With none, all of them."""
    last = problems()[-1].chapter
    found: set[int] = set()
    for part in re.split(r"\s*,\s*", (text or f"1-{last}").strip()):
        span = re.fullmatch(r"(\d{1,3})(?:\s*[-–]\s*(\d{1,3}))?", part)
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= last:
            cause = f"chapters is {text!r}, but must be like 1-3 or 2,5, from 1 to {last}."
            raise InputError(cause, "chapters")
        found.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    return sorted(found)


def papers(chapters: list[int], variants: int, seed: int) -> list[list[Question]]:
    """Each has one question of every kind in those chapters."""
    variants = _checks.whole("variants", variants, 1, MOST_VARIANTS)
    kinds = [kind for chapter in chapters for kind in problems_of(chapter)]
    return [[_question(kind, seed, n) for kind in kinds] for n in range(1, variants + 1)]


def _question(kind: Problem, seed: int, variant: int) -> Question:
    values = kind.worked(kind.drawn(random.Random(f"{seed} {kind.title} {variant}")))
    text = f"{kind.worded(kind.question, values)} {within(kind)}".replace("*moves*", "moves")
    return Question(
        kind, text, float(values["answer"]), kind.slipped(values), kind.in_steps(values)
    )


def as_moodle(quiz: list[list[Question]], seed: int) -> str:
    """A category for each kind, from which Moodle can draw each student a variant at random."""
    return filled("moodle.xml", kinds=zip(*quiz, strict=True), seed=seed)


def as_html(quiz: list[list[Question]], seed: int) -> str:
    return filled("papers.html", papers=quiz, seed=seed)
