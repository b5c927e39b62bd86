"""Array types, and the few numbers that every layer shares."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
DAYS_A_YEAR = 365
# A spreadsheet holds 15 digits, and products of inputs up to this size cannot overflow.
LARGEST = 1e15
# Figures this close, relatively, count as equal, so that rounding never decides a tie.
TIE = 1e-12
