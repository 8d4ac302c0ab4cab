"""A composition as an input, with what describes its plus fraction."""

from dataclasses import replace

from gow.calculations.core.case import Case
from gow.calculations.core.composition import Composition
from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import Choice, Input, Quantity
from gow.calculations.core.when import ALWAYS, When, given
from gow.engines.components import LABELS
from gow.engines.constants import WATER_DENSITY
from gow.engines.mixture import C6_SPLITS, Mixture
from gow.units.kinds import FRACTION, LIQUID_GRAVITY, MOLAR_MASS

_NOTICEABLE_SUM = 1e-4

COMPOSITION = Composition(
    "composition", "Composition", group="Fluid", help="Mole fractions or mol %: C1=90, C2=6, N2=4."
)
PLUS_INPUTS = (
    Quantity(
        "plus_molar_mass",
        "Plus-fraction molar mass",
        MOLAR_MASS,
        at_least=0.075,
        at_most=1.0,
        group="Fluid",
        optional=True,
    ),
    Quantity(
        "plus_gravity",
        "Plus-fraction gravity",
        LIQUID_GRAVITY,
        at_least=600.0,
        at_most=1200.0,
        group="Fluid",
        optional=True,
    ),
    Choice(
        "c6_split",
        "C6+ split",
        {name: f"{name} %" for name in C6_SPLITS},
        default="60/30/10",
        group="Fluid",
        help="Shares of hexane, heptane and octane in a C6+ of unknown molar mass.",
    ),
)


def mixture_inputs(when: When = ALWAYS, *, optional: bool = False) -> tuple[Input, ...]:
    return (
        replace(COMPOSITION, when=when, optional=optional),
        *(replace(spec, when=when & given("composition")) for spec in PLUS_INPUTS),
    )


def read_mixture(case: Case) -> Mixture:
    analysis = case.analysis("composition")
    if abs(analysis.raw_sum - 1) > _NOTICEABLE_SUM * (1 + 1e-9):
        total = case.display.text(analysis.raw_sum, FRACTION, digits=6)
        case.notice("composition", f"The composition sums to {total} and has been normalized.")
    mixture = Mixture(analysis.fractions)
    if mixture.plus_name is None:
        return mixture
    if case.given("plus_gravity"):
        mixture = replace(mixture, plus_gravity=case.scalar("plus_gravity") / WATER_DENSITY)
    if case.given("plus_molar_mass"):
        return replace(mixture, plus_molar_mass=case.scalar("plus_molar_mass"))
    if mixture.plus_name == "hexanes_plus":
        return replace(mixture, c6_split=case.choice("c6_split"))
    return mixture


def require_plus_properties(case: Case, mixture: Mixture) -> None:
    """For methods to which the plus fraction matters too much to be guessed at."""
    for name in ("plus_molar_mass", "plus_gravity"):
        if mixture.plus_name and not case.given(name):
            raise InputError(name, f"{case.label(name)} is needed for {LABELS[mixture.plus_name]}.")


def split_plus(case: Case, mixture: Mixture) -> dict[str, float]:
    """Pure components only, with a notice on the plus fraction unless the user chose its split."""
    if mixture.plus_name and not (case.given("c6_split") and "c6_split" in case.used):
        shares = mixture.plus_shares().items()
        parts = ", ".join(f"{100 * share:.0f} % {LABELS[name].lower()}" for name, share in shares)
        case.notice("composition", f"{LABELS[mixture.plus_name]} is taken as {parts}.")
    return mixture.split()
