"""Reservoir rock."""

from gow.engines.constants import PSI
from gow.numeric import Real


def hall_compressibility(porosity: Real) -> Real:
    """Of the pore volume: the HP-41 pac's fit of Hall, Trans. AIME 198 (1953) 309."""
    return 1.87e-6 * porosity**-0.415 / PSI
