"""Array types shared by the models."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Values = float | Array
"""One number, or one for each parameter set. Sets always run along the last axis."""
