"""An orifice meter under either standard: flow, bore or differential from the other two."""

from dataclasses import replace

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Solution
from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import Choice, Input, Quantity, Selector
from gow.calculations.core.methods import Method
from gow.calculations.core.outputs import Output, PlotOutput
from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.core.when import selected
from gow.calculations.fluids.conditions import PRESSURE, TEMPERATURE
from gow.calculations.meters.fluid import FLUID_INPUTS, IS_LIQUID, PROPERTY_INPUTS, read_properties
from gow.engines.orifices.materials import EXPANSION, growth
from gow.engines.orifices.meter import Equations, Flow, MeterRun
from gow.numeric import Real
from gow.units import kinds

_MATERIALS = {name: name.replace("_", " ").capitalize() for name in EXPANSION}
_FLOW_IS_GIVEN = selected("solve_for", "bore", "differential_pressure")
_LIQUID_RATE = (IS_LIQUID, kinds.LIQUID_RATE)


def meter_inputs(taps: Choice) -> tuple[Input, ...]:
    unknowns = {"flow": "Flow", "bore": "Bore", "differential_pressure": "Differential pressure"}
    bases = {"standard_flow": "Standard volume", "mass_flow": "Mass"}
    return (
        *FLUID_INPUTS,
        replace(PRESSURE, label="Static pressure", help="At the upstream tap."),
        TEMPERATURE,
        Selector("solve_for", "Solve for", unknowns, group="Meter"),
        taps,
        Quantity("pipe_diameter", "Pipe inside diameter", kinds.DIAMETER, group="Meter"),
        Quantity(
            "bore",
            "Bore",
            kinds.DIAMETER,
            group="Meter",
            when=selected("solve_for", "flow", "differential_pressure"),
            help="As measured at the reference temperature.",
        ),
        Quantity(
            "differential_pressure",
            "Differential pressure",
            kinds.DIFFERENTIAL,
            at_least=0,
            group="Meter",
            when=selected("solve_for", "flow", "bore"),
            aliases=("DP", "differential", "diff pressure", "hw"),
        ),
        Selector("flow_basis", "Flow given as", bases, group="Meter", when=_FLOW_IS_GIVEN),
        Quantity(
            "standard_flow",
            "Standard flow",
            kinds.GAS_RATE,
            at_least=0,
            other_kind=_LIQUID_RATE,
            group="Meter",
            when=_FLOW_IS_GIVEN & selected("flow_basis", "standard_flow"),
        ),
        Quantity(
            "mass_flow",
            "Mass flow",
            kinds.MASS_FLOW,
            at_least=0,
            group="Meter",
            when=_FLOW_IS_GIVEN & selected("flow_basis", "mass_flow"),
        ),
        Choice(
            "plate_material",
            "Plate",
            _MATERIALS,
            default="stainless_steel",
            group="Materials",
            advanced=True,
        ),
        Choice(
            "pipe_material",
            "Pipe",
            _MATERIALS,
            default="carbon_steel",
            group="Materials",
            advanced=True,
        ),
        Quantity(
            "reference_temperature",
            "Reference temperature",
            kinds.TEMPERATURE,
            default="20 C",
            group="Materials",
            advanced=True,
            help="At which the bore and the pipe were measured.",
        ),
        *PROPERTY_INPUTS,
    )


OUTPUTS = (
    Output(
        "standard_flow", "Standard flow", kinds.GAS_RATE, other_kind=_LIQUID_RATE, headline=True
    ),
    Output("mass_flow", "Mass flow", kinds.MASS_FLOW, headline=True),
    Output("bore", "Bore", kinds.DIAMETER, headline=True, help="At the reference temperature."),
    Output("differential_pressure", "Differential pressure", kinds.DIFFERENTIAL, headline=True),
    Output("beta", "Beta ratio", headline=True),
    Output("discharge_coefficient", "Discharge coefficient", headline=True),
    Output("expansion_factor", "Expansion factor"),
    Output("reynolds_number", "Pipe Reynolds number"),
    Output("density", "Flowing density", kinds.DENSITY, group="Fluid"),
    Output("viscosity", "Viscosity", kinds.VISCOSITY, group="Fluid"),
)
EXTRAS = (PlotOutput("flow_curve", "Flow against differential pressure"),)


def solve_meter(case: Case, method: Method, equations: Equations) -> Solution:
    pressure, temperature = case.number("pressure"), case.number("temperature")
    fluid = read_properties(case, pressure, temperature)
    plate, pipe = (
        growth(case.choice(name), temperature, case.number("reference_temperature"))
        for name in ("plate_material", "pipe_material")
    )
    diameter = case.number("pipe_diameter") * pipe
    run = MeterRun(
        equations, diameter, pressure, fluid.density, fluid.viscosity, fluid.isentropic_exponent
    )
    flow = _solve_unknown(case, run, plate, _given_mass_flow(case, fluid.base_density))
    still = flow.mass_flow == 0
    case.unavailable(
        "discharge_coefficient",
        reason="With no flow there is no discharge coefficient.",
        where=still,
    )
    case.use(
        method,
        beta=flow.beta,
        bore=flow.bore / plate,
        pipe_diameter=diameter / pipe,
        reynolds_number=np.where(still, np.nan, flow.reynolds),
        pressure_ratio=np.nan
        if fluid.isentropic_exponent is None
        else flow.differential / pressure,
    )
    solution: Solution = {
        "mass_flow": flow.mass_flow,
        "bore": flow.bore / plate,
        "differential_pressure": flow.differential,
        "beta": flow.beta,
        "discharge_coefficient": flow.coefficient,
        "expansion_factor": flow.expansion,
        "reynolds_number": flow.reynolds,
        "density": fluid.density,
        "viscosity": fluid.viscosity,
        "flow_curve": lambda: _flow_curve(run, flow),
    }
    if fluid.base_density is not None:
        solution["standard_flow"] = flow.mass_flow / fluid.base_density
    return solution


def _given_mass_flow(case: Case, base_density: Real | None) -> Real | None:
    if case.one_of("mass_flow", "standard_flow", required=False) != "standard_flow":
        return case.optional("mass_flow")
    if base_density is None:
        raise InputError("base_density", "A standard flow needs the base density.")
    return case.number("standard_flow") * base_density


def _solve_unknown(case: Case, run: MeterRun, plate: Real, mass_flow: Real | None) -> Flow:
    bore, differential = case.optional("bore"), case.optional("differential_pressure")
    if bore is not None:
        bore = bore * plate
        case.refuse("bore", "The bore must be smaller than the pipe.", bore >= run.diameter)
    if differential is not None:
        case.refuse(
            "differential_pressure",
            "The differential must be less than the static pressure.",
            differential >= run.pressure,
        )
    if mass_flow is None and bore is not None and differential is not None:
        return run.flow(bore, differential)
    if mass_flow is not None and bore is None and differential is not None:
        flow = run.bore_for(mass_flow, differential)
    elif mass_flow is not None and bore is not None and differential is None:
        flow = run.differential_for(mass_flow, bore)
    else:
        missing = "bore" if bore is None else "differential_pressure"
        raise InputError(missing, "Give two of bore, differential pressure and flow.")
    case.refuse(
        case.one_of("mass_flow", "standard_flow"),
        "This meter cannot pass that flow; it needs a larger bore, pipe or differential.",
        np.isnan(flow.mass_flow),
    )
    return flow


def _flow_curve(run: MeterRun, flow: Flow) -> Plot:
    top = min(2 * float(flow.differential) or 25e3, float(run.largest_differential))
    curve = run.flow(flow.bore, top * np.linspace(0, 1, 60) ** 2)
    return Plot(
        Axis("Differential pressure", kinds.DIFFERENTIAL),
        Axis("Mass flow", kinds.MASS_FLOW),
        [
            Series("This plate", curve.differential, curve.mass_flow),
            Series("Operating point", flow.differential, flow.mass_flow, "marker"),
        ],
    )
