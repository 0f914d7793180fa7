"""Students keep the notebooks of the release that they began with. Their code must still run."""

import json
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import pytest

RELEASED = {
    f"{record.stem}/{name}": cells
    for record in sorted(Path(__file__).with_name("released").glob("*.json"))
    for name, cells in json.loads(record.read_text("utf-8")).items()
}
pytestmark = pytest.mark.slow


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("name", RELEASED)
def test_its_code_cells_run(name, tmp_path, monkeypatch):
    """An assignment's cells hold its solutions and its hidden tests, so its marks are held too."""
    monkeypatch.chdir(tmp_path)
    mpl.use("agg")
    names = {"__name__": "__main__", "display": repr}
    for number, cell in enumerate(RELEASED[name]):
        exec(compile(cell, f"{name}, code cell {number}", "exec"), names)
    plt.close("all")
