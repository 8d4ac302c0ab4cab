"""The orifice methods, with their sources and limits of use."""

from gow.calculations.core.methods import Limit, Method
from gow.units.kinds import DIAMETER


def _beta(low: float | None, high: float) -> Limit:
    return Limit("beta", "Beta ratio", low, high, input="bore")


def _bore(low: float, high: float | None, unit: str) -> Limit:
    return Limit("bore", "Bore", low, high, DIAMETER, unit)


def _pipe(low: float, high: float, unit: str) -> Limit:
    return Limit("pipe_diameter", "Pipe diameter", low, high, DIAMETER, unit)


def _reynolds(low: float) -> Limit:
    return Limit("reynolds_number", "Reynolds number", low, None)


def _pressure_ratio(high: float) -> Limit:
    label = "Differential over upstream pressure"
    return Limit("pressure_ratio", label, None, high, input="differential_pressure")


_AGA3_PIPE_SIZES = _pipe(1.667, 29.25, "in")
_AGA3_FLANGE_LIMITS = (_beta(0.1, 0.75), _bore(0.45, 21.5, "in"), _AGA3_PIPE_SIZES, _reynolds(4000))

AGA3_FLANGE = Method(
    "1992",
    "AGA-3 of 1992",
    "AGA Report No. 3 (API MPMS 14.3), Parts 1 and 4, 1992: flange taps.",
    (*_AGA3_FLANGE_LIMITS, _pressure_ratio(0.2)),
    "The pipe sizes and the largest bore are those of Berge's GOW manual, 6.2.",
)
AGA3_FLANGE_2012 = Method(
    "2012",
    "AGA-3 of 2012",
    "AGA Report No. 3 (API MPMS 14.3), Part 1, 2012: flange taps.",
    (*_AGA3_FLANGE_LIMITS, _pressure_ratio(0.25)),
    "The 1992 discharge coefficient with a newer expansion factor, which has not been checked "
    "against the text of the standard.",
)
AGA3_PIPE = Method(
    "aga3_pipe",
    "AGA-3, pipe taps",
    "AGA Report No. 3, taps 2½ and 8 diameters from the plate, as in Berge's GOW manual, 3.1.2.",
    (
        _beta(0.2, 0.67),
        _bore(0.25, 21.5, "in"),
        _AGA3_PIPE_SIZES,
        _reynolds(4000),
        _pressure_ratio(0.2),
    ),
    "The basic factor is within 0.1 % of New Mexico's 1956 tables. The Reynolds number factor and "
    "the expansion factor have not been checked against the text of the standard, and the limits "
    "on Reynolds number and differential are those of flange taps.",
)
ISO_5167 = Method(
    "iso5167",
    "ISO 5167-2",
    "ISO 5167-2:2003, orifice plates.",
    (
        _beta(0.1, 0.75),
        _bore(12.5, None, "mm"),
        _pipe(50, 1000, "mm"),
        _reynolds(5000),
        _pressure_ratio(0.25),
    ),
    "The Reynolds number must also reach 170 β² D (D in mm) with flange taps, and 16000 β² with "
    "other taps if β is above 0.56. Roughness and straight lengths are not checked.",
)
UNCERTAINTY = Method(
    "iso5167_uncertainty",
    "ISO 5167 uncertainty",
    "ISO 5167, with the uncertainties of C and of the expansibility from ISO 5167-2:2003.",
    note="Of the mass flow, at 95 % confidence, with the sources taken as independent. The "
    "permanent pressure loss is also that of ISO 5167-2.",
)
PIPE_SIZES = Method("asme_b36", "Pipe sizes", "ASME B36.10M, and B36.19M for the S schedules.")

_MILLER = "Miller, Flow Measurement Engineering Handbook, as in Berge's GOW manual, 3.3."
# GOW's own limit: a constant coefficient cannot hold in viscous flow.
_TURBULENT = Limit("bore_reynolds_number", "Bore Reynolds number", 10_000, None)
GAS_RESTRICTION = Method(
    "gas_restriction",
    "Gas restriction orifice",
    _MILLER,
    (_beta(None, 0.5), _TURBULENT),
    "A square-edged plate 1 to 6 bores thick, with C = 0.83932; a thinner plate does not choke. "
    "Unchoked flow is GOW's extension, not checked against measurements: isentropic flow to the "
    "downstream pressure with the same C.",
)
LIQUID_RESTRICTION = Method(
    "liquid_restriction",
    "Liquid restriction orifice",
    _MILLER,
    (_TURBULENT,),
    "A thick, square-edged plate, at least 3 mm and less than 6 bores. Choked by cavitation, "
    "C = 0.6 on the drop to the vapor pressure. Unchoked flow is GOW's extension, not checked "
    "against measurements: C = 0.84 on the drop to the downstream pressure. The lesser flow holds.",
)
