"""Keeps Python's garbage collector from stalling a slider.

Every few dozen moves it walks all of the kernel's objects, which takes longer than ten moves.
Between cells, it is told to skip those that already exist. What the moves leave behind is
still collected, and the next cell runs with the collector as it was.
"""

import gc

from IPython.core.getipython import get_ipython


def skip_old_objects() -> None:
    """Until the next cell is run. Outside IPython, this does nothing."""
    shell = get_ipython()
    if shell is not None and _resume not in shell.events.callbacks["pre_run_cell"]:
        gc.freeze()
        shell.events.register("pre_run_cell", _resume)


def _resume(_: object) -> None:
    gc.unfreeze()
    if shell := get_ipython():
        shell.events.unregister("pre_run_cell", _resume)
