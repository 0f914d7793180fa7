"""Type names shared by the package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

# The textbook formulas give a number for numbers and an array for arrays. A union would make
# every caller prove which one it holds, so these are Any, named for their unit.
Values: TypeAlias = Any
Degrees: TypeAlias = Any
Hours: TypeAlias = Any
Irradiance: TypeAlias = Any
