"""The fluid in a meter: any property can be given in place of the computed one."""

from collections.abc import Callable
from dataclasses import dataclass

from gow.calculations.core.case import Case
from gow.calculations.core.inputs import Choice, Quantity
from gow.calculations.core.when import chosen
from gow.calculations.fluids.gas import GASES, gas_inputs, gas_method_inputs, read_gas
from gow.numeric import Real
from gow.units import kinds

IS_LIQUID = chosen("fluid", "custom_liquid")
_FLUIDS = {**GASES, "custom_gas": "Custom gas", "custom_liquid": "Custom liquid"}
_PROPERTIES = "Given properties"

FLUID_INPUTS = (
    Choice("fluid", "Fluid", _FLUIDS, default="natural_gas", group="Fluid"),
    *gas_inputs(chosen("fluid", "natural_gas")),
)
PROPERTY_INPUTS = (
    Quantity("density", "Flowing density", kinds.DENSITY, group=_PROPERTIES, optional=True),
    Quantity("base_density", "Base density", kinds.DENSITY, group=_PROPERTIES, optional=True),
    Quantity("viscosity", "Viscosity", kinds.VISCOSITY, group=_PROPERTIES, optional=True),
    Quantity(
        "isentropic_exponent",
        "Isentropic exponent",
        group=_PROPERTIES,
        optional=True,
        when=~IS_LIQUID,
    ),
    *gas_method_inputs(chosen("fluid", *GASES), compares=("mass_flow", "standard_flow")),
)


@dataclass(frozen=True)
class Properties:
    density: Real
    base_density: Real | None
    viscosity: Real
    isentropic_exponent: Real | None


def read_properties(case: Case, pressure: Real, temperature: Real) -> Properties:
    fluid = case.choice("fluid")
    if fluid not in GASES:
        return Properties(
            case.number("density"),
            case.optional("base_density"),
            case.number("viscosity"),
            case.number("isentropic_exponent") if fluid == "custom_gas" else None,
        )

    def given_or(name: str, computed: Callable[[], Real]) -> Real:
        return case.number(name) if case.given(name) else computed()

    gas = read_gas(case, fluid)
    state = gas.state(pressure, temperature)
    gas.use_heat_capacity()
    if not case.given("viscosity"):
        gas.use_viscosity(state)
    return Properties(
        given_or("density", lambda: state.density),
        given_or("base_density", lambda: gas.base_density),
        given_or("viscosity", lambda: gas.engine.viscosity(state)),
        given_or("isentropic_exponent", lambda: state.isentropic_exponent),
    )
