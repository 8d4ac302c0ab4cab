"""A producing well as an input, from its inflow to the separator."""

from dataclasses import replace

from gow.calculations.core.case import Case
from gow.calculations.core.inputs import Choice, Input, Quantity
from gow.calculations.core.when import chosen, given
from gow.calculations.fluids.gas import GasSource
from gow.calculations.wells import methods, shared
from gow.engines.constants import BAR, PSI
from gow.engines.wells.backpressure import GREATEST_SLOPE, LEAST_SLOPE
from gow.engines.wells.choke import Choke
from gow.engines.wells.column import GasColumn
from gow.engines.wells.friction import Conduit
from gow.engines.wells.inflow import (
    Inflow,
    PowerLaw,
    PressureSquared,
    Pseudopressure,
    Quadratic,
    radial_flow,
    radial_resistance,
)
from gow.engines.wells.system import Backpressures, Well
from gow.units import kinds

# C has no unit of its own: it is a rate at a drawdown of one of these.
_UNIT_DRAWDOWNS = {
    "psi2": ("(psi²)ⁿ", PSI**2),
    "thousand_psi2": ("(1000 psi²)ⁿ", 1000 * PSI**2),
    "bar2": ("(bar²)ⁿ", BAR**2),
    "kpa2": ("(kPa²)ⁿ", 1e6),
}
_INFLOW, _SURFACE = "Inflow", "Surface"
COEFFICIENT_BASIS = Choice(
    "coefficient_basis",
    "C is per",
    {name: label for name, (label, _) in _UNIT_DRAWDOWNS.items()},
    default="psi2",
    group=_INFLOW,
    help="The unit of the squared pressures in q = C (Pr² - Pwf²)ⁿ.",
)
WELL_METHODS = (
    methods.QUADRATIC_IN_PRESSURE,
    methods.RADIAL_INFLOW,
    methods.CULLENDER_SMITH,
    methods.NOZZLE,
)
_FLOWLINE_STEPS = 3  # a level line at one temperature needs few


def _inflow_inputs(model: str, *specs: Quantity | Choice) -> list[Input]:
    return [replace(spec, group=_INFLOW, when=chosen("inflow", model)) for spec in specs]


WELL_INPUTS = (
    Choice(
        "inflow",
        "Inflow from",
        {"backpressure": "C and n", "quadratic": "A and B", "radial": "k, h and skin"},
        default="backpressure",
        group=_INFLOW,
    ),
    *_inflow_inputs(
        "backpressure",
        Quantity("coefficient", "Coefficient C", kinds.GAS_RATE, help="At the sandface."),
        COEFFICIENT_BASIS,
        Quantity("exponent", "Slope n", at_least=LEAST_SLOPE, at_most=GREATEST_SLOPE),
    ),
    *_inflow_inputs(
        "quadratic",
        Quantity(
            "laminar_coefficient",
            "Laminar term A",
            kinds.DARCY_TERM,
            at_least=0,
            help="In Pr² - Pwf² = A q + B q², at the sandface.",
        ),
        Quantity("turbulent_coefficient", "Turbulent term B", kinds.NON_DARCY_TERM, at_least=0),
    ),
    *_inflow_inputs(
        "radial",
        Quantity("permeability", "Permeability", kinds.PERMEABILITY, help="To gas."),
        Quantity("thickness", "Net thickness", kinds.LENGTH),
        Quantity("skin", "Skin", default="0", at_least=-10.0),
        Quantity(
            "non_darcy_coefficient",
            "Non-Darcy term D",
            kinds.RATE_DEPENDENT_SKIN,
            default="0 d/Mscf",
            at_least=0,
            help="The total skin is s + D q.",
        ),
        Quantity("drainage_radius", "Drainage radius", kinds.LENGTH),
        Quantity("wellbore_radius", "Wellbore radius", kinds.DIAMETER),
    ),
    shared.DEPTH,
    shared.MEASURED_DEPTH,
    *shared.END_TEMPERATURES,
    *shared.conduit_inputs(),
    Quantity(
        "separator_pressure",
        "Separator pressure",
        kinds.PRESSURE,
        group=_SURFACE,
        help="With no choke and no flowline, it is the wellhead pressure.",
    ),
    Quantity(
        "choke_bore",
        "Choke bore",
        kinds.DIAMETER,
        group=_SURFACE,
        optional=True,
        help="Such as 32/64 in. Leave it empty if there is no choke.",
    ),
    Quantity(
        "choke_coefficient",
        "Choke coefficient",
        default="0.86",
        at_most=1.2,
        group=_SURFACE,
        when=given("choke_bore"),
        advanced=True,
        help="The discharge coefficient. The default is that of a Thornhill-Craver bean of 1/2 in.",
    ),
    Quantity(
        "flowline_length",
        "Flowline length",
        kinds.LENGTH,
        group=_SURFACE,
        optional=True,
        help="Of the well's own level line. Leave it empty if there is none.",
    ),
    *shared.shown_when(
        given("flowline_length"),
        (
            Quantity("flowline_diameter", "Flowline bore", kinds.DIAMETER, group=_SURFACE),
            Quantity(
                "flowline_temperature",
                "Flowline temperature",
                kinds.TEMPERATURE,
                group=_SURFACE,
                optional=True,
                advanced=True,
                help="Its average. Empty, it is the wellhead temperature.",
            ),
        ),
    ),
)
WELL_EXAMPLE = {
    "gas_gravity": "0.65",
    "coefficient": "0.0172 Mscf/d",
    "exponent": "0.874",
    "laminar_coefficient": "323 psi2/(Mscf/d)",
    "turbulent_coefficient": "0.0066 psi2/(Mscf/d)^2",
    "permeability": "10 mD",
    "thickness": "45 ft",
    "skin": "1",
    "non_darcy_coefficient": "0.00012 d/Mscf",
    "drainage_radius": "1500 ft",
    "wellbore_radius": "4.25 in",
    "depth": "8000 ft",
    "wellhead_temperature": "100 F",
    "bottomhole_temperature": "190 F",
    "inner_diameter": "2.992 in",
    "separator_pressure": "500 psia",
    "flowline_length": "6000 ft",
    "flowline_diameter": "4.026 in",
}


def unit_drawdown(case: Case) -> float:
    """Read COEFFICIENT_BASIS."""
    return _UNIT_DRAWDOWNS[case.choice("coefficient_basis")][1]


def read_well(case: Case, gas: GasSource, reservoir_pressure: float, input: str) -> Well:
    """Read WELL_INPUTS. `input` gives the highest reservoir pressure that the well will see."""
    tubing = shared.read_column(case, gas, shared.read_conduit(case))
    case.use(methods.CULLENDER_SMITH)
    separator, surface = case.scalar("separator_pressure"), case.scalar("wellhead_temperature")
    gas.state(separator, surface, "separator_pressure")
    per_volume = float(shared.base_molar_density(case, gas))
    inflow = _read_inflow(case, gas, reservoir_pressure, input, per_volume)
    choke = flowline = None
    if case.given("choke_bore"):
        bore = case.scalar("choke_bore")
        case.refuse(
            "choke_bore",
            "The choke must be narrower than the flow string.",
            bore >= case.scalar("inner_diameter"),
        )
        case.use(methods.NOZZLE)
        gas.use_heat_capacity()
        choke = Choke(gas.engine, bore, case.scalar("choke_coefficient"), surface)
    if case.given("flowline_length"):
        temperature = case.optional("flowline_temperature") or surface
        length, bore = case.scalar("flowline_length"), case.scalar("flowline_diameter")
        flowline = GasColumn(
            gas.engine, length, 0.0, temperature, temperature, Conduit(bore), _FLOWLINE_STEPS
        )
    return Well(inflow, tubing, choke, flowline, separator, per_volume)


def check_flow(case: Case, gas: GasSource, well: Well, rate: float, at: Backpressures) -> float:
    """Give the notices on one well's flow at this rate, and return its wellhead velocity."""
    flow = rate * well.base_molar_density
    if (line := well.flowline) and line.conduit:
        outlet = gas.state(well.separator_pressure, line.top_temperature, "separator_pressure")
        shared.exit_velocity(case, outlet, line.conduit, flow, "flowline_diameter")
    wellhead = gas.state(at.wellhead, well.tubing.top_temperature, "wellhead_temperature")
    conduit = shared.read_conduit(case)
    return float(shared.exit_velocity(case, wellhead, conduit, flow, "inner_diameter"))


def why_it_cannot_flow(case: Case, well: Well, reservoir_pressure: float) -> str:
    needed, present = (
        case.show(pressure, kinds.PRESSURE)
        for pressure in (well.backpressures(0.0).bottomhole, reservoir_pressure)
    )
    return (
        f"The well cannot flow: the separator and the weight of the gas put {needed} on the "
        f"bottom, and the reservoir has {present}."
    )


def _read_inflow(
    case: Case, gas: GasSource, pressure: float, input: str, base_molar_density: float
) -> Inflow:
    temperature = case.scalar("bottomhole_temperature")
    state = gas.state(pressure, temperature, input)
    model = case.choice("inflow")
    if model == "backpressure":
        n = case.scalar("exponent")
        law = PowerLaw(case.scalar("coefficient") / unit_drawdown(case) ** n, n)
        return Inflow(law, PressureSquared())
    if model == "quadratic":
        a, b = case.scalar("laminar_coefficient"), case.scalar("turbulent_coefficient")
        case.refuse("laminar_coefficient", "A and B cannot both be zero.", a + b == 0)
        case.use(methods.QUADRATIC_IN_PRESSURE)
        return Inflow(Quadratic(a, b), PressureSquared())

    outer, inner = case.scalar("drainage_radius"), case.scalar("wellbore_radius")
    case.refuse("drainage_radius", "It must be many times the wellbore's.", outer < 10 * inner)
    resistance = radial_resistance(outer, inner, case.scalar("skin"))
    case.refuse("skin", "So low a skin leaves the reservoir no resistance.", resistance <= 0)
    case.use(methods.RADIAL_INFLOW)
    gas.use_viscosity(state)
    darcy = radial_flow(
        case.scalar("permeability") * case.scalar("thickness"),
        temperature,
        resistance,
        case.scalar("non_darcy_coefficient"),
        base_molar_density,
    )
    return Inflow(darcy, Pseudopressure(gas.engine, temperature, pressure))
