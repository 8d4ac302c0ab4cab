"""A composition, and how its plus fraction is shared out among pure components."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from gow.engines.components import COMPONENTS, HEAVY_ALKANES, PLUS_FRACTIONS
from gow.engines.constants import AIR_MOLAR_MASS

# Shares of hexane, heptane and octane in C6+, as gas chromatographs are set up.
C6_SPLITS = {
    "60/30/10": (0.6, 0.3, 0.1),
    "47/35/17": (0.47466, 0.35340, 0.17194),
    "50/50/0": (0.5, 0.5, 0.0),
    "57/29/14": (0.57143, 0.28572, 0.14285),
    "100/0/0": (1.0, 0.0, 0.0),
}
DEFAULT_C6_SPLIT = "60/30/10"


@dataclass(frozen=True)
class Mixture:
    """Mole fractions above zero that sum to one, in table order, with at most one plus fraction."""

    fractions: Mapping[str, float]
    plus_molar_mass: float | None = None
    plus_gravity: float | None = None
    c6_split: str = DEFAULT_C6_SPLIT

    def fraction(self, *names: str) -> float:
        return sum((self.fractions.get(name, 0.0) for name in names), 0.0)

    @property
    def plus_name(self) -> str | None:
        return next((name for name in self.fractions if name in PLUS_FRACTIONS), None)

    @property
    def molar_mass(self) -> float:
        plus = self.plus_molar_mass or _molar_mass(self.plus_shares())
        return _molar_mass(self.pure_fractions) + self.fraction(*PLUS_FRACTIONS) * plus

    @property
    def gravity(self) -> float:
        """Ideal gas gravity, air = 1."""
        return self.molar_mass / AIR_MOLAR_MASS

    @property
    def pure_fractions(self) -> dict[str, float]:
        """The fractions without the plus fraction."""
        return {name: x for name, x in self.fractions.items() if name in COMPONENTS}

    def plus_shares(self) -> dict[str, float]:
        """The normal alkanes that stand in for the plus fraction, with shares that sum to one.

        A known molar mass is matched by its two neighbors, as far as hexane to decane reach.
        Otherwise C6+ follows `c6_split`, and a heavier fraction is the next alkane up.
        """
        if self.plus_name is None:
            return {}
        first = PLUS_FRACTIONS[self.plus_name]
        if self.plus_molar_mass:
            masses = [COMPONENTS[name].molar_mass for name in HEAVY_ALKANES.values()]
            carbons = float(np.interp(self.plus_molar_mass, masses, list(HEAVY_ALKANES)))
            shares = {n: 1 - abs(n - carbons) for n in HEAVY_ALKANES}
        elif first == 6:
            shares = dict(zip(HEAVY_ALKANES, C6_SPLITS[self.c6_split], strict=False))
        else:
            shares = {min(first + 1, max(HEAVY_ALKANES)): 1.0}
        return {HEAVY_ALKANES[n]: share for n, share in shares.items() if share > 0}

    def split(self) -> dict[str, float]:
        """The fractions with the plus fraction shared out among pure components."""
        fractions: Counter[str] = Counter()
        fractions.update(self.pure_fractions)
        plus = self.fraction(*PLUS_FRACTIONS)
        fractions.update({name: plus * share for name, share in self.plus_shares().items()})
        return dict(fractions)


def _molar_mass(fractions: Mapping[str, float]) -> float:
    return sum(x * COMPONENTS[name].molar_mass for name, x in fractions.items())


def without_water(mixture: Mixture) -> Mixture:
    """The dry composition. Water forms a phase of its own, which two-phase methods cannot hold."""
    dry = {name: x for name, x in mixture.fractions.items() if name != "water"}
    total = sum(dry.values())
    return replace(mixture, fractions={n: x / total for n, x in dry.items()}) if dry else mixture
