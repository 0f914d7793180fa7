"""How nbval compares a notebook's outputs: as text, with the numbers held to what is printed."""

import pytest

# Only nbgrader can run this file, so it is not searched for doctests.
collect_ignore = ["notebooks/assignments/nbgrader_config.py"]


@pytest.hookimpl
def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        # Each of these comes with a text/plain twin, which is compared. The markup itself
        # changes from one version of pandas or IPython to the next.
        collector.skip_compare += ("text/html", "text/markdown", "text/latex")
