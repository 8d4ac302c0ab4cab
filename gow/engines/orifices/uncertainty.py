"""The uncertainty of a metered mass flow by ISO 5167. All are relative, at 95 % confidence."""

from typing import NamedTuple

import numpy as np

from gow.engines.constants import INCH
from gow.engines.orifices.meter import Flow, MeterRun
from gow.numeric import Real

_PERCENT = 0.01


class Budget(NamedTuple):
    """A value for each source of uncertainty."""

    coefficient: Real
    expansion: Real
    pipe: Real
    bore: Real
    differential: Real
    density: Real

    def weighted(self, beta: Real) -> "Budget":
        """What each of these uncertainties does to the flow."""
        return Budget(*(u * s for u, s in zip(self, sensitivities(beta), strict=True)))

    def combined(self, beta: Real) -> Real:
        return np.sqrt(sum(share**2 for share in self.weighted(beta)))


def sensitivities(beta: Real) -> Budget:
    beta4 = beta**4
    return Budget(1.0, 1.0, 2 * beta4 / (1 - beta4), 2 / (1 - beta4), 0.5, 0.5)


def of_coefficient(run: MeterRun, flow: Flow) -> Real:
    beta = flow.beta
    basic = np.where(beta < 0.2, 0.7 - beta, np.where(beta <= 0.6, 0.5, 1.667 * beta - 0.5))
    small_pipe = 0.9 * (0.75 - beta) * np.maximum(2.8 - run.diameter / INCH, 0)
    slow = np.where((beta > 0.5) & (flow.reynolds < 10_000), 0.5, 0.0)
    return (basic + small_pipe + slow) * _PERCENT


def of_expansion(run: MeterRun, flow: Flow) -> Real:
    if run.isentropic_exponent is None:
        return 0.0
    return 3.5 * flow.differential / (run.isentropic_exponent * run.pressure) * _PERCENT
