"""The meter page of either standard."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Calculation, Solution
from gow.calculations.core.inputs import Choice, Input, Selector
from gow.calculations.core.outputs import Output, PlotOutput, TableOutput
from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.core.when import selected
from gow.calculations.fluids.conditions import TEMPERATURE
from gow.calculations.meters import flows, hardware, readings
from gow.calculations.meters.duty import solve_duty
from gow.calculations.meters.factors import factor_table
from gow.calculations.meters.fluid import FLUID_METHODS, PROPERTY_OUTPUTS, with_fluid_inputs
from gow.calculations.meters.installation import Installation
from gow.calculations.meters.limits import Checks
from gow.calculations.meters.methods import UNCERTAINTY
from gow.calculations.meters.standards import AGA3, ISO5167, LIQUID_EXAMPLE, Standard
from gow.calculations.meters.uncertainty import (
    DIFFERENTIAL_RANGE,
    OUTSIDE_LIMITS,
    UNCERTAINTY_INPUTS,
    Uncertainty,
    warn_of_overrange,
)
from gow.engines.orifices.meter import Flow
from gow.units import kinds

_USUAL_RANGE = 25e3  # to plot a meter that is shut in and has no range of its own
_WORKING = "Working"


def _inputs(standard: Standard) -> tuple[Input, ...]:
    unknowns = {"flow": "Flow", "bore": "Bore", "differential_pressure": "Differential pressure"}
    flow_is_given = selected("solve_for", "bore", "differential_pressure")
    basis = flows.basis_selector("flow_basis", "Flow given as", "Meter", flow_is_given)
    reported = flows.basis_selector(
        "reported_basis", "Reported as", "Flow computer check", selected("solve_for", "flow")
    )
    taps = {"upstream": "Upstream", "downstream": "Downstream"}
    return with_fluid_inputs(
        readings.READINGS,
        *readings.STATIC_INPUTS,
        Choice("static_tap", "Static tap", taps, default="upstream"),
        TEMPERATURE,
        Selector("solve_for", "Solve for", unknowns, group="Meter"),
        *standard.inputs,
        hardware.PIPE_DIAMETER,
        replace(hardware.BORE, when=selected("solve_for", "flow", "differential_pressure")),
        *readings.differential_inputs(selected("solve_for", "flow", "bore")),
        replace(
            DIFFERENTIAL_RANGE,
            optional=True,
            help=f"{DIFFERENTIAL_RANGE.help} Without it the differential is taken for full scale.",
        ),
        basis,
        *flows.flow_inputs(basis, at_least=0),
        reported,
        *flows.flow_inputs(reported, "reported_", "Reported", at_least=0, optional=True),
        *hardware.MATERIAL_INPUTS,
        *UNCERTAINTY_INPUTS,
        *hardware.SHEET_INPUTS,
        compares=("standard_flow", "mass_flow", "bore", "differential_pressure"),
    )


_OUTPUTS = (
    Output("bore", "Bore", kinds.DIAMETER, headline=True, help="At the reference temperature."),
    Output("differential_pressure", "Differential pressure", kinds.DIFFERENTIAL, headline=True),
    *flows.FLOW_OUTPUTS,
    Output(
        "deviation",
        "Flow computer deviation",
        kinds.FRACTION,
        headline=True,
        help="Of the reported flow from this one; positive if the flow computer reads high.",
    ),
    Output(
        "uncertainty",
        "Uncertainty",
        kinds.FRACTION,
        headline=True,
        help="Of the mass flow, at 95 % confidence.",
    ),
    Output("within_limits", "Within limits of use", None),
    Output("pressure_loss", "Permanent loss", kinds.PRESSURE_DIFFERENCE),
    Output("pipe_velocity", "Pipe velocity", kinds.VELOCITY, help="Upstream of the plate."),
    Output("beta", "Beta ratio", headline=True, group=_WORKING, help="At the flowing temperature."),
    Output(
        "discharge_coefficient",
        "Discharge coefficient",
        group=_WORKING,
        help="Without the velocity of approach; with pipe taps, K √(1 - β⁴).",
    ),
    Output("expansion_factor", "Expansion factor", group=_WORKING, help="For the upstream tap."),
    Output("reynolds_number", "Pipe Reynolds number", group=_WORKING),
    Output("upstream_pressure", "Upstream pressure", kinds.PRESSURE, group=_WORKING),
    *PROPERTY_OUTPUTS,
)


def _solve(standard: Standard, case: Case) -> Solution:
    static, differential = readings.read_static(case), readings.read_differential(case)
    rate = flows.optional_rate(case)
    meter, flow = solve_duty(case, standard.read(case), static.value, differential, rate)
    run, fluid, checks = meter.run, meter.fluid, Checks(meter, flow, flow)
    checks.report()
    meter.warn_of_flashing(flow, static.input)

    still = np.equal(flow.mass_flow, 0)
    case.unavailable("uncertainty", reason=OUTSIDE_LIMITS, where=checks.outside & ~still)
    reason = "With no flow there is no discharge coefficient, uncertainty or deviation."
    case.unavailable(
        "discharge_coefficient", "uncertainty", "deviation", reason=reason, where=still
    )

    full_scale = case.optional("differential_range")
    if full_scale is None:
        full_scale = flow.differential
    warn_of_overrange(case, flow, full_scale)
    uncertainty, scale = Uncertainty(meter, full_scale), flows.FlowScale.of(case, fluid, rate)
    solution: Solution = {
        **flows.flow_outputs(fluid, flow.mass_flow),
        **fluid.outputs(),
        "bore": lambda: meter.measured_bore(flow),
        "differential_pressure": flow.differential,
        "uncertainty": lambda: uncertainty.of(flow),
        "within_limits": np.logical_not(checks.outside),
        "pressure_loss": lambda: run.pressure_loss(flow),
        "pipe_velocity": lambda: run.velocity(flow),
        "beta": flow.beta,
        "discharge_coefficient": flow.coefficient,
        "expansion_factor": flow.expansion,
        "reynolds_number": flow.reynolds,
        "upstream_pressure": run.pressure,
        "limits": checks.table,
        "flow_curve": lambda: _flow_curve(meter, flow, scale),
    }
    if reported := flows.optional_rate(case, "reported_"):
        solution["deviation"] = reported.mass_flow(fluid) / flow.mass_flow - 1
    if not np.all(still):
        solution["budget"] = lambda: uncertainty.table(flow)
        solution["turndown"] = lambda: uncertainty.plot(scale, "Operating point", flow)
        if fluid.isentropic_exponent is not None and (base := fluid.base_density) is not None:
            solution["factors"] = lambda: factor_table(meter, flow, static.value, base)
    return solution


def _flow_curve(meter: Installation, flow: Flow, scale: flows.FlowScale) -> Plot:
    present = float(flow.differential)
    wanted = meter.case.optional("differential_range") or 2 * present or _USUAL_RANGE
    top = max(min(wanted, meter.run.largest_differential), present)
    curve = meter.run.flow(flow.bore, top * np.linspace(0, 1, 60) ** 2)
    return Plot(
        Axis("Differential pressure", kinds.DIFFERENTIAL),
        scale.axis,
        [
            Series("This plate", curve.differential, scale(curve.mass_flow)),
            Series("Operating point", present, scale(flow.mass_flow), "marker"),
        ],
    )


def _page(standard: Standard, example: Mapping[str, object], *tables: TableOutput) -> Calculation:
    return Calculation(
        name=standard.name,
        title=f"{standard.title} meter",
        summary=f"Flow, bore or differential pressure of an orifice meter by {standard.title}.",
        inputs=_inputs(standard),
        outputs=_OUTPUTS,
        extras=(
            PlotOutput("flow_curve", "Flow against differential pressure"),
            PlotOutput("turndown", "Uncertainty across the flow range"),
            TableOutput("limits", "Limits"),
            *tables,
            TableOutput("budget", "Uncertainty"),
        ),
        methods=(*standard.methods, UNCERTAINTY, *FLUID_METHODS),
        solve=lambda case: _solve(standard, case),
        base=standard.base,
        example_fluid=standard.example_fluid,
        example={
            **LIQUID_EXAMPLE,
            **standard.example,
            "readings": "direct",
            "solve_for": "flow",
            "flow_basis": "standard_flow",
            **example,
        },
    )


AGA3_METER = _page(
    AGA3,
    {
        "pipe_diameter": "4.026 in",
        "bore": "2 in",
        "differential_pressure": "50 inH2O",
        "static_reading": "8.7",
        "static_range": "1000 psi",
        "differential_reading": "7.1",
        "standard_flow": "5000 Mscf/d",
        "mass_flow": "9000 lb/h",
        "actual_flow": "3500 ft3/h",
        "energy_flow": "5000 MMBtu/d",
    },
    TableOutput("factors", "Factors"),
)
ISO5167_METER = _page(
    ISO5167,
    {
        "pipe_diameter": "154.08 mm",
        "bore": "80 mm",
        "differential_pressure": "250 mbar",
        "static_reading": "7.7",
        "static_range": "100 bar",
        "differential_reading": "7.1",
        "standard_flow": "550000 Sm3/d",
        "mass_flow": "17000 kg/h",
        "actual_flow": "380 m3/h",
        "energy_flow": "21000 GJ/d",
    },
)
