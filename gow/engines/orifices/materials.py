"""Thermal expansion of plates and pipes."""

from gow.engines.constants import RANKINE
from gow.numeric import Real

# Linear expansion per kelvin, from the values per F in AGA Report No. 3.
EXPANSION = {
    "stainless_steel": 9.25e-6 / RANKINE,
    "carbon_steel": 6.20e-6 / RANKINE,
    "monel": 7.95e-6 / RANKINE,
}


def growth(material: str, temperature: Real, reference_temperature: Real) -> Real:
    """A length at the temperature over the same length as measured."""
    return 1 + EXPANSION[material] * (temperature - reference_temperature)
