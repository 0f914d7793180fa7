"""Run notebooks and store their outputs, as they are committed.

    python tools/refresh_notebooks.py [NOTEBOOK ...]

A widget keeps its still picture and its text.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from solarlab_saving import keep_stills

NOTEBOOKS = Path(__file__).parent.parent / "notebooks"
KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    where = {"metadata": {"path": str(path.parent)}}
    NotebookClient(notebook, resources=where, record_timing=False, coalesce_streams=True).execute()
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    keep_stills({"type": "notebook", "content": notebook})
    nbformat.write(notebook, path)


if __name__ == "__main__":
    every = sorted(p for p in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)
    for path in [Path(name) for name in sys.argv[1:]] or every:
        print(path)
        refresh(path)
