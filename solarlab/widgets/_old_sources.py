"""The controls by which someone gives their own weather, and what they mean."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets

from solarlab.errors import as_python
from solarlab.geography import locate
from solarlab.site import Site
from solarlab.widgets import _controls as controls

SITE_EXAMPLE = "Leeds, or 53.8, -1.55"


def as_box(argument: str, value: object) -> str:
    """What to fill in to give an argument."""
    if argument == "site":
        return "its town or its coordinates in the box above"
    return as_python(argument, value)


def upload(label: str = "Upload a file") -> Any:
    return ipywidgets.FileUpload(
        description=label, layout={"width": "200px", "margin": "2px 2px 2px 175px"}
    )


def coordinates(label: str = "Town, or coordinates") -> Any:
    return controls.text(label, f"such as {SITE_EXAMPLE}")


def uploaded(files: Sequence[Mapping[str, Any]]) -> io.BytesIO | None:
    if not files:
        return None
    file = io.BytesIO(files[0]["content"])
    file.name = files[0]["name"]
    return file


def site_from(text: str) -> Site | None:
    """From a town, or from coordinates with a time zone after them or not."""
    return locate(text) if text.strip() else None


def image() -> Any:
    return ipywidgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
