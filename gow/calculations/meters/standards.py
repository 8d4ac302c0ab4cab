"""The meter pages of the two standards."""

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Calculation, Solution
from gow.calculations.core.inputs import Choice
from gow.calculations.core.methods import Limit, Method
from gow.calculations.fluids.gas import OTHER_METHODS
from gow.calculations.meters.meter import EXTRAS, OUTPUTS, meter_inputs, solve_meter
from gow.engines.orifices import aga3, iso5167
from gow.units.kinds import DIAMETER

_BETA = Limit("beta", "Beta ratio", 0.1, 0.75, input="bore")


def _pressure_ratio(high: float) -> Limit:
    label = "Differential over static pressure"
    return Limit("pressure_ratio", label, None, high, input="differential_pressure")


AGA3_FLANGE = Method(
    "aga3_flange",
    "AGA-3, flange taps",
    "AGA Report No. 3 (API MPMS 14.3), Parts 1 and 4, 1992.",
    (
        _BETA,
        Limit("bore", "Bore", 0.45, None, DIAMETER, "in"),
        Limit("reynolds_number", "Reynolds number", 4000, None),
        _pressure_ratio(0.2),
    ),
)
ISO_5167 = Method(
    "iso5167",
    "ISO 5167-2",
    "ISO 5167-2:2003, orifice plates.",
    (
        _BETA,
        Limit("bore", "Bore", 12.5, None, DIAMETER, "mm"),
        Limit("pipe_diameter", "Pipe diameter", 50, 1000, DIAMETER, "mm"),
        Limit("reynolds_number", "Reynolds number", 5000, None),
        _pressure_ratio(0.25),
    ),
)


def _solve_aga3(case: Case) -> Solution:
    case.choice("taps")
    return solve_meter(case, AGA3_FLANGE, aga3.FLANGE_TAPS)


def _solve_iso5167(case: Case) -> Solution:
    return solve_meter(case, ISO_5167, iso5167.TAPS[case.choice("taps")])


def _taps(**options: str) -> Choice:
    return Choice("taps", "Taps", options, default="flange", group="Meter")


AGA3 = Calculation(
    name="aga3",
    title="AGA-3 meter",
    summary="Flow, bore or differential pressure of an orifice meter by AGA Report No. 3.",
    inputs=meter_inputs(_taps(flange="Flange")),
    outputs=OUTPUTS,
    extras=EXTRAS,
    methods=(AGA3_FLANGE, *OTHER_METHODS),
    solve=_solve_aga3,
    example_fluid="Gulf Coast gas",
    example={
        "pressure": "750 psig",
        "temperature": "75 F",
        "pipe_diameter": "4.026 in",
        "bore": "2 in",
        "differential_pressure": "50 inH2O",
    },
)
ISO5167 = Calculation(
    name="iso5167",
    title="ISO 5167 meter",
    summary="Flow, bore or differential pressure of an orifice meter by ISO 5167-2.",
    inputs=meter_inputs(_taps(flange="Flange", corner="Corner", d_and_d2="D and D/2")),
    outputs=OUTPUTS,
    extras=EXTRAS,
    methods=(ISO_5167, *OTHER_METHODS),
    solve=_solve_iso5167,
    base=("101.325 kPa", "15 C"),
    example_fluid="Amarillo gas",
    example={
        "pressure": "60 bara",
        "temperature": "30 C",
        "pipe_diameter": "154.08 mm",
        "bore": "80 mm",
        "differential_pressure": "250 mbar",
    },
)
