"""A hook for Jupyter's server: a notebook is saved with its widgets as still pictures.

A saved live widget points at a kernel that will be gone, and would reopen as "model not found".
This is outside the package, so that a server does not load NumPy and pandas for it.
"""

from typing import Any

_LIVE = "application/vnd.jupyter.widget-view+json"


def keep_stills(model: dict[str, Any], **_: Any) -> None:
    """For `FileContentsManager.pre_save_hook`. A widget with no still picture is left alone."""
    if model.get("type") == "notebook":
        for cell in model["content"].get("cells", []):
            for output in cell.get("outputs", []):
                if "image/png" in output.get("data", {}):
                    output["data"].pop(_LIVE, None)
