"""K-values from critical constants alone: an estimate, and the start of every iteration."""

import numpy as np

from gow.engines.constants import ATM
from gow.engines.equilibrium.cubic import Cubic, by_component
from gow.engines.roots import bracketed_root
from gow.numeric import Array, Real


def ln_k(cubic: Cubic, pressure: Real, temperature: Real) -> Array:
    """Wilson (1968)."""
    reduced = by_component(temperature) / cubic.critical_temperature
    volatility = 5.37 * (1 + cubic.acentric_factor) * (1 - 1 / reduced)
    return np.asarray(np.log(cubic.critical_pressure / by_component(pressure)) + volatility)


def modified_ln_k(cubic: Cubic, pressure: float, temperature: float, convergence: float) -> Array:
    """Whitson and Torp (1983): Wilson's at one atmosphere, and 1 at the convergence pressure."""
    weight = 1 - (max(pressure - ATM, 0.0) / (convergence - ATM)) ** 0.7
    at_convergence = ln_k(cubic, convergence, temperature)
    return np.asarray(weight * at_convergence + np.log(convergence / pressure))


def convergence_pressure(
    cubic: Cubic, feed: Array, pressure: float, temperature: float, *, is_bubble: bool
) -> float:
    """That at which the modified K-values give a known saturation pressure; NaN if none does."""

    def excess(convergence: Array) -> float:
        ln = modified_ln_k(cubic, pressure, temperature, float(convergence))
        return float(np.log(feed @ np.exp(ln if is_bubble else -ln)))

    # The saturation pressure itself is a false root, at which every K is 1.
    return float(bracketed_root(excess, 1.001 * pressure, 1000 * pressure))
