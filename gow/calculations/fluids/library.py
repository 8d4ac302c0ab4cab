"""The named fluids that every session starts with, as they would be typed."""

import itertools
from collections.abc import Collection, Mapping

from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import Quantity
from gow.calculations.fluids.gas_description import GAS_GRAVITY, IMPURITY_INPUTS
from gow.calculations.fluids.mixture import COMPOSITION, PLUS_INPUTS
from gow.units.conditions import Conditions
from gow.units.display import Display

Fluid = Mapping[str, object]

# The inputs that a named fluid stands for.
FLUID_INPUTS = {
    spec.name: spec for spec in (COMPOSITION, *PLUS_INPUTS, GAS_GRAVITY, *IMPURITY_INPUTS)
}


def check_fluid(fluid: Fluid) -> None:
    """Raise InputError unless every page could read this fluid."""
    if not fluid.keys() & {"composition", "gas_gravity"}:
        raise InputError("gas_gravity", "A fluid needs a composition or a gas gravity.")
    for name, raw in fluid.items():
        spec = FLUID_INPUTS[name]
        value = spec.read(raw, Conditions())
        if isinstance(spec, Quantity) and spec.impossible(value):
            raise spec.refusal(spec.requirement(Display()))


def unused_name(name: str, taken: Collection[str]) -> str:
    candidates = (f"{name} ({n})" if n > 1 else name for n in itertools.count(1))
    return next(candidate for candidate in candidates if candidate not in taken)


def _analysis(text: str, **others: str) -> Fluid:
    return {"composition": COMPOSITION.entries(text), **others}


STANDARD_FLUIDS: dict[str, Fluid] = {
    # Two test gases of AGA Report No. 8.
    "Amarillo gas": _analysis(
        "N2=3.1284, CO2=0.4676, C1=90.6724, C2=4.5279, C3=0.828, iC4=0.1037, nC4=0.1563, "
        "iC5=0.0321, nC5=0.0443, C6=0.0393"
    ),
    "Gulf Coast gas": _analysis(
        "N2=0.2595, CO2=0.5956, C1=96.5222, C2=1.8186, C3=0.4596, iC4=0.0977, nC4=0.1007, "
        "iC5=0.0473, nC5=0.0324, C6=0.0664"
    ),
    # The hydrate example of the GPSA Engineering Data Book.
    "Rich field gas": _analysis("N2=9.4, CO2=0.2, C1=78.4, C2=6, C3=3.6, iC4=0.5, nC4=1.9"),
    # Two illustrations.
    "Demethanizer overhead": _analysis("N2=1, CO2=2, C1=96.7, C2=0.3"),
    "Sweet gas, gravity 0.65": {"gas_gravity": "0.65"},
    # The sample reports of Core Laboratories in Whitson and Brulé, Phase Behavior.
    "Good Oil No. 4 crude": _analysis(
        "N2=0.16, CO2=0.91, C1=36.47, C2=9.67, C3=6.95, iC4=1.44, nC4=3.93, iC5=1.44, nC5=1.41, "
        "C6=4.33, C7+=33.29",
        plus_molar_mass="218",
        plus_gravity="0.8515",
    ),
    "Good Oil No. 7 condensate": _analysis(
        "N2=0.13, CO2=0.18, C1=61.92, C2=14.08, C3=8.35, iC4=0.97, nC4=3.41, iC5=0.84, nC5=1.48, "
        "C6=1.79, C7+=6.85",
        plus_molar_mass="143",
        plus_gravity="0.795",
    ),
}
