"""What describes a gas: a composition, or a gravity with its impurities."""

from dataclasses import dataclass, replace

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.inputs import Input, Quantity
from gow.calculations.core.when import ALWAYS, When, given
from gow.calculations.fluids.mixture import mixture_inputs, read_mixture
from gow.engines.gas import pseudocritical
from gow.engines.gas.pseudocritical import Impurities
from gow.engines.mixture import Mixture
from gow.numeric import Real
from gow.units.kinds import FRACTION

GASES = {"natural_gas": "Natural gas", "nitrogen": "Nitrogen", "air": "Air"}

GAS_GRAVITY = Quantity(
    "gas_gravity",
    "Gas gravity",
    at_least=0.06,
    at_most=6.0,
    group="Fluid",
    help="Air = 1, of the whole gas with its N2, CO2 and H2S. Ideal, except in AGA-8 GROSS.",
    aliases=("specific gravity", "gravity", "SG", "relative density"),
)
IMPURITY_INPUTS = tuple(
    Quantity(name, label, FRACTION, default="0 %", group="Fluid", help="Mole fraction.")
    for name, label in {
        "n2": "Nitrogen",
        "co2": "Carbon dioxide",
        "h2s": "Hydrogen sulfide",
    }.items()
)


def gas_inputs(when: When = ALWAYS) -> tuple[Input, ...]:
    """What describes a natural gas: a composition, or a gravity with its impurities."""
    by_gravity = when & ~given("composition")
    return (
        *mixture_inputs(when, optional=True),
        *(replace(spec, when=by_gravity) for spec in (GAS_GRAVITY, *IMPURITY_INPUTS)),
    )


@dataclass(frozen=True)
class GasDescription:
    """What is known of a gas before any method is chosen. A gas known by gravity has no mixture."""

    gravity: Real
    impurities: Impurities
    mixture: Mixture | None = None
    fluid: str = "natural_gas"


def read_description(case: Case, fluid: str = "natural_gas") -> GasDescription:
    """Read `gas_inputs`; nitrogen and air need none."""
    if fluid == "air":
        air = Mixture({"nitrogen": 0.7812, "oxygen": 0.2096, "argon": 0.0092})
        return GasDescription(1.0, Impurities(), air, fluid)
    if fluid == "nitrogen":
        nitrogen = Mixture({"nitrogen": 1.0})
        return GasDescription(nitrogen.gravity, Impurities(), nitrogen, fluid)
    if case.one_of("gas_gravity", "composition") == "composition":
        mixture = read_mixture(case)
        shares = map(mixture.fraction, ("nitrogen", "carbon_dioxide", "hydrogen_sulfide"))
        return GasDescription(mixture.gravity, Impurities(*shares), mixture)

    gravity = case.number("gas_gravity")
    impurities = Impurities(*(case.number(spec.name) for spec in IMPURITY_INPUTS))
    largest = max(
        IMPURITY_INPUTS, key=lambda spec: np.max(np.nan_to_num(case.number(spec.name)), initial=0)
    )
    case.refuse(
        largest.name,
        "N2, CO2 and H2S must sum to less than 100 %; give such a gas by its composition.",
        impurities.total >= 1,
    )
    rest = pseudocritical.hydrocarbon_gravity(gravity, impurities)
    case.refuse(
        "gas_gravity", "The N2, CO2 and H2S alone weigh more than this gravity allows.", rest <= 0
    )
    case.notice(
        "gas_gravity",
        "With this much N2, CO2 and H2S, the rest of the gas would be lighter than methane.",
        (rest < 0.54) & (impurities.total > 0),
    )
    return GasDescription(gravity, impurities)
