"""One mole of feed through a train of separators, by Standing's K-values."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gow.engines.components import COMPONENTS
from gow.engines.constants import WATER_DENSITY
from gow.engines.equilibrium import standing
from gow.engines.equilibrium.rachford_rice import vapor_share
from gow.engines.mixture import Mixture
from gow.engines.separators.standing_katz import pseudo_density
from gow.numeric import Array


@dataclass(frozen=True)
class Feed:
    """A wellstream whose plus fraction has a molar mass and a gravity."""

    names: tuple[str, ...]
    moles: Array
    molar_masses: Array
    liquid_densities: Array  # NaN for the dissolved gases

    @classmethod
    def of(cls, mixture: Mixture) -> "Feed":
        plus = (mixture.plus_molar_mass, (mixture.plus_gravity or 0) * WATER_DENSITY)
        constants = [
            (pure.molar_mass, pure.liquid_density) if (pure := COMPONENTS.get(name)) else plus
            for name in mixture.fractions
        ]
        moles = np.array(list(mixture.fractions.values()))
        return cls(tuple(mixture.fractions), moles, *np.array(constants, float).T)

    def mass(self, moles: Array) -> float:
        return float(moles @ self.molar_masses)

    def standard_density(self, moles: Array) -> float:
        """Standing-Katz pseudo-density. CO2 counts as ethane and the other gases as methane."""
        masses = moles * self.molar_masses
        liquid = ~np.isnan(self.liquid_densities)
        like_ethane = np.isin(self.names, ["ethane", "carbon_dioxide"])
        rest = masses[liquid].sum()
        rest_density = rest / np.sum(masses[liquid] / self.liquid_densities[liquid])
        methane = masses[~liquid & ~like_ethane].sum()
        return pseudo_density(methane, masses[like_ethane].sum(), rest, rest_density)


def separate(feed: Feed, stages: Sequence[tuple[float, float]]) -> tuple[list[Array], Array]:
    """Moles of each component in every stage's gas, and in the stock-tank oil."""
    gases, liquid = [], feed.moles
    for pressure, temperature in stages:
        gases.append(
            liquid * vapor_share(liquid, standing.k_values(feed.names, pressure, temperature))
        )
        liquid = liquid - gases[-1]
    return gases, liquid
