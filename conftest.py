"""Which tests are slow, and how nbval compares a notebook's outputs."""

import os

import pytest

# Each worker has one core. BLAS's own threads would only spin and wait for the other worker's.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Only nbgrader can run this file, so it is not searched for doctests.
collect_ignore = ["notebooks/assignments/nbgrader_config.py"]


@pytest.hookimpl
def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        # Each of these comes with a text/plain twin, which is compared. The markup itself
        # changes from one version of pandas or IPython to the next.
        collector.skip_compare += ("text/html", "text/markdown", "text/latex")


def pytest_itemcollected(item):
    if item.path.suffix == ".ipynb":
        item.add_marker("slow")
