"""The meter pages of the two standards."""

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Calculation, Solution
from gow.calculations.core.inputs import Choice
from gow.calculations.fluids.gas import OTHER_METHODS
from gow.calculations.meters.meter import EXTRAS, OUTPUTS, meter_inputs, solve_meter
from gow.calculations.meters.methods import AGA3_FLANGE, ISO_5167
from gow.engines.orifices import aga3, iso5167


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
