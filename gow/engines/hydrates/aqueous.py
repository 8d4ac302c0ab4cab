"""The water that a gas is in contact with, and what inhibitor, salt and gas do to its activity.

Concentrations are mass fractions: of the inhibitor without counting salt, and of the salt without
counting inhibitor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gow.engines.constants import ATM, GAS_CONSTANT, GRAM, RANKINE
from gow.engines.liquids import water
from gow.engines.liquids.solutions import Solute
from gow.numeric import Array, Real

HAMMERSCHMIDT_CONSTANT = 2335.0

_NIELSEN_BUCKLIN_SLOPE = 72.0  # K
_SALT_MOLAR_MASS = 58.443 * GRAM

# ln a = B1 x + B2 x^2
_INHIBITOR_ACTIVITY = {
    "methanol": (-1.07931, -0.69338),
    "meg": (-0.99971, -2.21514),
    "deg": (-0.89092, -5.13041),
    "teg": (-1.26323, -5.94438),
}
# ln(x / f) = h1 + h2 / T + h3 ln T + h4 T, with f in atm
_SOLUBILITY = {
    "methane": (-183.786, 9112.582, 25.0405, -0.00015),
    "ethane": (-268.441, 13369.4, 37.5561, -0.0023),
    "carbon_dioxide": (-159.868, 8742.426, 21.6712, -0.0011),
    "hydrogen_sulfide": (-149.551, 8227.328, 20.2327, 0.00129),
}
_DISSOLVED_VOLUME = 32e-6  # m3/mol
_MOST_DISSOLVED = 0.2  # Henry's law runs away in the cold, where it was never fitted


@dataclass(frozen=True)
class WaterPhase:
    inhibitor: Solute | None = None
    concentration: Real = 0.0
    salinity: Real = 0.0

    @property
    def ln_activity(self) -> Real:
        """Of the water, by Hu, Lee and Sum (2017, 2018): inhibitor and salt add."""
        if self.inhibitor is None:
            return self._ln_brine_activity
        b1, b2 = _INHIBITOR_ACTIVITY[self.inhibitor.name]
        x = self.inhibitor.mole_fraction(self.concentration)
        return b1 * x + b2 * x**2 + self._ln_brine_activity

    @property
    def depression(self) -> Real:
        """Of the hydrate temperature, by Nielsen and Bucklin (1983); salt acts by its activity."""
        x = self.inhibitor.mole_fraction(self.concentration) if self.inhibitor else 0.0
        return -_NIELSEN_BUCKLIN_SLOPE * (np.log(1 - x) + self._ln_brine_activity)

    @property
    def freezing_bound(self) -> Real:
        """The freezing point or, where that is unknown, a temperature above which it is liquid."""
        brine = water.freezing_bound(self.salinity)
        if self.inhibitor is None:
            return brine
        return np.minimum(brine, self.inhibitor.freezing_bound(self.concentration))

    @property
    def _ln_brine_activity(self) -> Real:
        ions = 2 * self.salinity / _SALT_MOLAR_MASS
        x = ions / (ions + (1 - self.salinity) / water.MOLAR_MASS)
        return x * (-1.06152 + x * (3.25726 - 37.2263 * x))


PURE_WATER = WaterPhase()


def nielsen_bucklin_concentration(inhibitor: Solute, depression: Real) -> Real:
    """The inverse of d = -72 ln(1 - x)."""
    x: Real = 1 - np.exp(-depression / _NIELSEN_BUCKLIN_SLOPE)
    mass = x * inhibitor.molar_mass
    return mass / (mass + (1 - x) * water.MOLAR_MASS)


def hammerschmidt_concentration(
    inhibitor: Solute, depression: Real, constant: Real = HAMMERSCHMIDT_CONSTANT
) -> Real:
    """Hammerschmidt (1934): w = d M / (K + d M), with d in F."""
    dm = depression / RANKINE * inhibitor.molar_mass / GRAM
    return dm / (constant + dm)


def ln_activity_with_gas(
    names: Sequence[str], fugacities: Array, pressure: Real, temperature: Real
) -> Real:
    """What dissolved gas adds to ln(activity), by Henry's law. Components are on the last axis."""
    t, ln_t = temperature, np.log(temperature)
    dissolved: Real = 0.0
    for i, name in enumerate(names):
        if name in _SOLUBILITY:
            h1, h2, h3, h4 = _SOLUBILITY[name]
            dissolved = dissolved + fugacities[..., i] * np.exp(h1 + h2 / t + h3 * ln_t + h4 * t)
    dissolved = dissolved / ATM * np.exp(-_DISSOLVED_VOLUME * pressure / (GAS_CONSTANT * t))
    dissolved = np.minimum(dissolved, _MOST_DISSOLVED)
    return np.log(1 - dissolved)
