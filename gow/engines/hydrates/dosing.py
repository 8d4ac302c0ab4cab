"""Where injected inhibitor goes: into the water, the gas and the condensate."""

import numpy as np

from gow.engines.constants import GAS_CONSTANT, RANKINE
from gow.engines.hydrates.carrier import Carrier
from gow.engines.liquids.solutions import METHANOL
from gow.numeric import Real

_METHANOL_VOLUME = 40.5e-6  # m3/mol, as a liquid
_METHANOL_ACENTRIC_FACTOR = 0.566
_METHANOL_INTERACTION = 0.40  # with every component; fitted to Frost et al. (2014), in methane


def lean_rate(water: Real, losses: Real, rich: Real, lean: Real) -> Real:
    """The mass of lean solution that leaves this water rich enough, after losing pure inhibitor."""
    return (water * rich + losses * (1 - rich)) / (lean - rich)


def methanol_in_gas(gas: Carrier, concentration: Real, pressure: Real, temperature: Real) -> Real:
    """Its mole fraction over a solution: Margules in the liquid, Peng-Robinson in the gas."""
    x, t = METHANOL.mole_fraction(concentration), temperature
    saturated = np.exp(81.768 - 6876 / t - 8.7078 * np.log(t) + 7.1926e-6 * t**2)
    interaction = [_METHANOL_INTERACTION] * len(gas.fluid.names)
    cubic = gas.cubic_with(METHANOL.critical, _METHANOL_ACENTRIC_FACTOR, interaction)
    exponent = (
        0.45 * (1 - x) ** 2
        + _METHANOL_VOLUME * (pressure - saturated) / (GAS_CONSTANT * t)
        - gas.ln_phi(cubic, 0.0, pressure, t)[..., -1]
    )
    return x * saturated / pressure * np.exp(exponent)


def methanol_partition(temperature: Real) -> Real:
    """Its mole fraction in a paraffinic condensate over that in the water."""
    return np.exp(5.90 - 5404.5 / (temperature / RANKINE))
