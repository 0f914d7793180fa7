"""How nbval compares a notebook's outputs: as text, with the numbers held to what is printed."""

import pytest


@pytest.hookimpl
def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        # Each of these comes with a text/plain twin, which is compared. The markup itself
        # changes from one version of pandas or IPython to the next.
        collector.skip_compare += ("text/html", "text/markdown", "text/latex")
