"""A figure without controls, as a notebook shows it."""

import functools
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType

from matplotlib.figure import Figure

from solarlab.plots.render import WIDTH, render

Drawing = Callable[[Figure], None]
_RETURNS = "Returns\n-------\nPicture\n    A figure, to show as the last line of a cell."


@dataclass(frozen=True, repr=False)
class Picture:
    """`picture` is its PNG, and its repr describes it in words."""

    _draw: Drawing
    _height: float
    description: str

    @property
    def picture(self) -> bytes:
        # Half as fine again as it is shown, to stay sharp on a projector or a dense screen.
        return render(self._draw, self._height, dpi=150)

    def __repr__(self) -> str:
        return self.description

    def _repr_png_(self) -> tuple[bytes, dict[str, object]]:
        return self.picture, {"width": round(100 * WIDTH), "alt": self.description}


def pictured(height: float, description: str) -> Callable[[Drawing], Callable[[], Picture]]:
    """Turn a drawing on an empty Figure into a public function that returns its `Picture`.

    `height` is in inches. The description is the alternative text, and what `help` shows.
    """

    def decorate(draw: Drawing) -> Callable[[], Picture]:
        @functools.wraps(draw, assigned=("__module__", "__name__", "__qualname__"))
        def show() -> Picture:
            return Picture(draw, height, description)

        show.__doc__ = f"{textwrap.fill(description, 92)}\n\n{_RETURNS}"
        show.__signature__ = inspect.Signature(return_annotation=Picture)  # type: ignore[attr-defined]
        return show

    return decorate


def adopt(diagrams: ModuleType, chapter: dict[str, object]) -> list[str]:
    """Put a module's `diagram_…` functions among a chapter's globals, and give their names."""
    found = {name: each for name, each in vars(diagrams).items() if name.startswith("diagram_")}
    chapter.update(found)
    return list(found)
