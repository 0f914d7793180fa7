"""Which of a section's words go on its slides, and how they are shared among them.

Slides take the section's opening, each paragraph that gives a term in bold, and the words around
whatever is shown. They leave out what speaks to a reader at the keyboard.
"""

import re
from collections.abc import Iterable, Iterator

PICTURE = "![]()"  # holds a picture's place among the paragraphs
UNSHOWN = "<!-- a cell -->"
# In characters of text: what a slide usually holds, and what it may hold to keep a thought whole.
_ROOM, _SQUEEZED = 600, 800
_LINE, _EQUATION = 60, 150
_AT_THE_KEYBOARD = re.compile(r"`|\b(package|widget|[Dd]rag|arrow keys)\b")
_SENTENCE_BREAK = re.compile(r"(?:(?<=[.?])|(?<=[.?][)*])|(?<=\.\*\*))\s+(?=[A-Z(`$*\d])")


def paragraphs_of(text: str) -> list[str]:
    return [each.strip() for each in text.split("\n\n") if each.strip()]


def essentials(section: list[str]) -> Iterator[str]:
    """What is left of each paragraph, which may be nothing."""
    for before, this, after in zip(["", *section], section, [*section[1:], ""], strict=False):
        leads_on = _is_shown(after) or after == PICTURE or (_is_block(after) and "**" in after)
        if leads_on or not before or _is_shown(before) or _is_shown(this) or "**" in this:
            yield "" if this == UNSHOWN else spoken(this, leads_on)
        else:
            yield ""


def spoken(paragraph: str, leads_on: bool = False) -> str:
    """Up to its first sentence about code, but for later ones that give a term.

    Unless it `leads_on` to something that is shown, it loses a last sentence that ends in a colon.
    """
    if _is_shown(paragraph) or _is_block(paragraph):
        return paragraph
    *sentences, last = _sentences(paragraph)
    kept, aside = [], False
    for each in [*sentences, last]:
        aside = aside or bool(_AT_THE_KEYBOARD.search(each))
        is_open = each is last and not each.endswith((".", ")", "?", "*"))
        if "**" in each:
            kept.append(f"{each.removesuffix(':')}." if is_open and not leads_on else each)
        elif leads_on if is_open else not aside:
            kept.append(each)
    return " ".join(kept)


def question(paragraph: str) -> str:
    """A prediction's setting and its questions, without the instructions that follow them."""
    sentences = list(_sentences(paragraph))
    last = max((n for n, each in enumerate(sentences) if each.endswith("?")), default=None)
    return " ".join(sentences if last is None else sentences[: last + 1])


def packed(paragraphs: Iterable[str]) -> list[str]:
    """As many to a slide as fit. An equation or a table stays with the words around it."""
    groups: list[list[str]] = []
    said = [each for each in paragraphs if each]
    for before, this, after in zip(["", *said], said, [*said[1:], ""], strict=False):
        explains = _is_shown(before) and not _is_shown(after)
        fits = bool(groups) and size(*groups[-1], this) <= _SQUEEZED
        if groups and (_is_shown(this) or ((explains or _is_block(this)) and fits)):
            groups[-1].append(this)
        else:
            groups.append([this])
    slides: list[list[str]] = []
    for group in groups:
        if slides and size(*slides[-1], *group) <= _ROOM:
            slides[-1] += group
        else:
            slides.append(group)
    return ["\n\n".join(slide) for slide in slides]


def size(*paragraphs: str) -> int:
    """The room that they take, in characters of plain text."""

    def of(paragraph: str) -> int:
        if paragraph.startswith("$$"):
            return _EQUATION
        if paragraph.startswith(("|", "```")):
            return _LINE * (paragraph.count("\n") - 1)
        return len(re.sub(r"\\[a-z]+|[$*{}]", "", paragraph)) + _LINE // 2

    return sum(map(of, paragraphs))


def is_prose(paragraph: str) -> bool:
    return not (_is_shown(paragraph) or _is_block(paragraph))


def _sentences(paragraph: str) -> Iterator[str]:
    """What stands in brackets counts as one."""
    held = ""
    for piece in _SENTENCE_BREAK.split(paragraph):
        held = f"{held} {piece}".strip()
        if held.count("(") <= held.count(")"):
            yield held
            held = ""
    if held:
        yield held


def _is_shown(paragraph: str) -> bool:
    """An equation, or what a cell printed."""
    return paragraph.startswith(("$$", "```"))


def _is_block(paragraph: str) -> bool:
    """A list or a table."""
    return paragraph.startswith(("- ", "1. ", "|"))
