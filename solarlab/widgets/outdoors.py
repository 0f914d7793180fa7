"""An afternoon outdoors."""

from solarlab.plots.diagrams import outdoors as diagrams
from solarlab.plots.picture import adopt

__all__ = [*adopt(diagrams, globals())]
