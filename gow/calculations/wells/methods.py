"""The gas-well methods, with their sources and ranges."""

from gow.calculations.core.methods import Limit, Method
from gow.engines.constants import INCH
from gow.engines.wells import critical_flow
from gow.engines.wells.critical_flow import Device
from gow.units.kinds import DIAMETER

_MANUAL = (
    "Utz, Manual for Back Pressure Test for Natural Gas Wells, New Mexico Oil Conservation "
    "Commission (1956)"
)
_WHITSON = "Whitson, TPG4145 lecture notes (2014)"


def _tabulated(
    name: str, title: str, table: str, device: Device, note: str = ""
) -> tuple[Method, Device]:
    bores = Limit("bore", "Bore", device.bores[0] / INCH, device.bores[-1] / INCH, DIAMETER, "in")
    note = f"For critical flow only. {note}".strip()
    return Method(name, title, f"{_MANUAL}, example 3 and {table}.", (bores,), note), device


CRITICAL_DEVICES = dict(
    [
        _tabulated("prover_2in", "2 in prover", "Table III", critical_flow.PROVER_2IN),
        _tabulated("prover_4in", "4 in prover", "Table III", critical_flow.PROVER_4IN),
        _tabulated(
            "thornhill_craver",
            "Thornhill-Craver choke",
            "Table IV, from tests of the Texas College of Arts and Industries",
            critical_flow.THORNHILL_CRAVER,
        ),
        _tabulated(
            "choke_nipple",
            "Choke nipple",
            "Table IV, from US Bureau of Mines Monograph 7",
            critical_flow.CHOKE_NIPPLE,
            "For 5/16 in GOW takes 2.290, in line with its neighbors; the table has 2.3674.",
        ),
    ]
)
WET_GAS = Method(
    "wet_gas",
    "Wet-gas gravity",
    f"{_MANUAL}, example 4.",
    note="A barrel of any liquid is taken to make 1123 ft³ of vapor at 15.025 psia, which suits a "
    "light condensate.",
)
AVERAGE_FRICTION = Method(
    "average_friction",
    "Cullender-Binkley friction",
    f"{_MANUAL}, example 5 and appendix A.",
    note="For fully turbulent flow in clean pipe, of roughness 0.0006 in, with no liquid held up.",
)
CULLENDER_SMITH = Method(
    "cullender_smith",
    "Cullender-Smith",
    f"The general flow equation in {_MANUAL}, appendices A and B.",
    note="Integrated numerically, with temperature linear in depth and the friction of clean pipe. "
    "It leaves out kinetic energy and any liquid that flows with the gas.",
)
BACKPRESSURE_CURVE = Method(
    "backpressure_curve",
    "Back-pressure curve",
    f"{_MANUAL}, rules of procedure and example 1.",
    note="The manual draws the line by eye; GOW fits log rate on log drawdown by least squares. "
    "As in the manual, open flow is against zero pressure.",
)
QUADRATIC_IN_PRESSURE = Method(
    "pressure_squared",
    "Pressure squared",
    f"Forchheimer's form, drawdown = A q + B q², as in {_WHITSON}.",
    note="It takes viscosity times Z for constant, which holds below about 2000 psia.",
)
QUADRATIC_IN_PSEUDOPRESSURE = Method(
    "pseudopressure",
    "Pseudopressure",
    "Forchheimer's form in the pseudopressure of Al-Hussainy, Ramey and Crawford, as in "
    f"{_WHITSON}.",
)
RADIAL_INFLOW = Method(
    "radial_inflow",
    "Pseudo-steady radial flow",
    f"Darcy's law in pseudopressure, with a rate-dependent skin, as in {_WHITSON}.",
    note="For a well at the center of a closed circle, after the transient has reached its edge.",
)
NOZZLE = Method(
    "nozzle",
    "Dry-gas choke",
    "Isentropic flow through a nozzle, with the upstream Z and the ideal gas's Cp/Cv.",
    note="No pressure is recovered behind the throat, and the gas is not cooled.",
)
GAS_BALANCE = Method(
    "gas_balance",
    "Gas material balance",
    f"Fetkovich, Reese and Whitson, SPE 22921, as in {_WHITSON}.",
    note="One tank of dry gas at constant compressibilities. The aquifer is small enough to follow "
    "the reservoir's pressure at once.",
)

_ARPS = f"Arps's decline equations, as in {_WHITSON}."
HYPERBOLIC = Method(
    "hyperbolic",
    "Hyperbolic",
    _ARPS,
    note="Fitted by least squares on the logarithm of the rate, with b from 0 to 2.",
)
EXPONENTIAL = Method("exponential", "Exponential", _ARPS, note="b = 0.")
HARMONIC = Method("harmonic", "Harmonic", _ARPS, note="b = 1.")
