"""The controls by which someone gives their own weather, and what they mean."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets

from solarlab.errors import as_python
from solarlab.site import Site
from solarlab.widgets import _controls as controls

SITE_EXAMPLE = "52.2, 21.0, Europe/Warsaw"


def as_box(argument: str, value: object) -> str:
    """What to fill in to give an argument."""
    if argument == "site":
        return "its latitude and longitude in the box above"
    return as_python(argument, value)


def upload(label: str = "Upload a file") -> Any:
    return ipywidgets.FileUpload(
        description=label, layout={"width": "200px", "margin": "2px 2px 2px 175px"}
    )


def coordinates(label: str = "Latitude, longitude, zone") -> Any:
    return controls.text(label, f"such as {SITE_EXAMPLE}")


def uploaded(files: Sequence[Mapping[str, Any]]) -> io.BytesIO | None:
    if not files:
        return None
    file = io.BytesIO(files[0]["content"])
    file.name = files[0]["name"]
    return file


def site_from(text: str) -> Site | None:
    """From "52.2, 21.0", "33.9 S 18.4 E" or "52,2; 21,0", with a time zone after them or not."""
    if not text.strip():
        return None
    number = r"([-+−]?\d+(?:\.\d+)?)\s*°?\s*"
    spelt = (
        re.sub(r"(?<=\d),(?=\d)", ".", text)
        if re.search(r"\d,\d+\W*[NSns]?[;\s]", text) and "." not in text
        else text
    )
    match = re.fullmatch(
        rf"\s*{number}([NS]\b)?[,;\s]+{number}([EW]\b)?(?:[,;\s]+(\S+))?\s*", spelt, re.I
    )
    if not match:
        raise ValueError(
            f'Cannot read "{text}" as a site. Type it like {SITE_EXAMPLE}. The zone may '
            "be left out."
        )
    latitude, longitude = (
        float(match[n].replace("−", "-"))
        if (match[n + 1] or "N").upper() in "NE"
        else -abs(float(match[n].replace("−", "-")))
        for n in (1, 3)
    )
    hours = re.fullmatch(r"(?:UTC|GMT)?([-+]?\d+(?:\.\d+)?)", match[5] or "", re.I)
    return Site(latitude, longitude, timezone=float(hours[1]) if hours else match[5])
