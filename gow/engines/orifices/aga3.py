"""AGA Report No. 3 (API MPMS 14.3), 1992."""

from collections.abc import Callable

import numpy as np

from gow.engines.constants import INCH
from gow.engines.orifices.meter import Equations
from gow.numeric import Real


def flange_coefficient(beta: Real, diameter: Real) -> Callable[[Real], Real]:
    """The Reader-Harris/Gallagher equation of Part 1, with the low-Reynolds branch of Part 4."""
    inches = diameter / INCH
    spacing = 1 / inches
    m = 2 * spacing / (1 - beta)
    small_pipe = 0.003 * (1 - beta) * np.maximum(2.8 - inches, 0)
    corner = 0.5961 + 0.0291 * beta**2 - 0.2290 * beta**8 + small_pipe
    taps = 0.0433 + 0.0712 * np.exp(-8.5 * spacing) - 0.1145 * np.exp(-6 * spacing)
    upstream = taps * beta**4 / (1 - beta**4)
    downstream = -0.0116 * (m - 0.52 * m**1.3) * beta**1.1

    def at(reynolds: Real) -> Real:
        a = (19000 * beta / reynolds) ** 0.8
        g = np.where(reynolds >= 3502.2, (1e6 / reynolds) ** 0.35, 30 - 0.0065 * reynolds)
        slope = 0.000511 * (1e6 * beta / reynolds) ** 0.7 + (0.0210 + 0.0049 * a) * beta**4 * g
        return corner + upstream * (1 - 0.23 * a) + downstream * (1 - 0.14 * a) + slope

    return at


def expansion_1992(beta: Real, ratio: Real, exponent: Real) -> Real:
    return 1 - (0.41 + 0.35 * beta**4) * ratio / exponent


# Part 4 caps its iteration factor, 4000 over the Reynolds number at C = 1, at 1000.
FLANGE_TAPS = Equations(flange_coefficient, expansion_1992, least_ideal_reynolds=4.0)
