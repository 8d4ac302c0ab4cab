"""K-values for separators by Standing, J. Pet. Technol. 31 (1979) 1193."""

from collections.abc import Sequence

import numpy as np

from gow.engines.constants import PSI, RANKINE, fahrenheit
from gow.numeric import Array

# b and Tb in R. Several Tb are fitted numbers, not boiling points.
CONSTANTS = {
    "nitrogen": (470, 109),
    "carbon_dioxide": (652, 194),
    "hydrogen_sulfide": (1136, 331),
    "methane": (300, 94),
    "ethane": (1145, 303),
    "propane": (1799, 416),
    "isobutane": (2037, 471),
    "n_butane": (2153, 491),
    "isopentane": (2368, 542),
    "n_pentane": (2480, 557),
    "hexane": (2738, 610),
}


def k_values(names: Sequence[str], pressure: float, temperature: float) -> Array:
    """K of each component; one that is not among the constants counts as heptanes-plus."""
    p = pressure / PSI
    n = 7.3 + 0.0075 * fahrenheit(temperature) + 0.0016 * p
    plus = (1013 + 324 * n - 4.256 * n**2, 301 + 59.85 * n - 0.971 * n**2)
    b, boiling = np.array([CONSTANTS.get(name, plus) for name in names]).T
    a = 1.2 + 4.5e-4 * p + 15e-8 * p**2
    c = 0.89 - 1.7e-4 * p - 3.5e-8 * p**2
    return np.asarray(10 ** (a + c * b * (1 / boiling - RANKINE / temperature)) / p)
