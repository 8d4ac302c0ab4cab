"""The gravity of a well stream whose liquid is carried as vapor."""

from gow.engines.constants import SCF_PER_STB, WATER_DENSITY
from gow.engines.wells.bases import AT_15_025_PSIA
from gow.numeric import Real


def wet_gas_gravity(gas_gravity: Real, liquid_density: Real, gas_per_liquid: Real) -> Real:
    """Example 4 of the New Mexico back-pressure manual (1956). `gas_per_liquid` is in mol/m3."""
    ratio = gas_per_liquid / AT_15_025_PSIA / SCF_PER_STB
    return (gas_gravity + 4591 * liquid_density / WATER_DENSITY / ratio) / (1 + 1123 / ratio)
