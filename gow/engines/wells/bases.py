"""The units and standard volumes that the well equations are printed in.

The engines take a flow in mol/s, which is the same at every base.
"""

from gow.engines.constants import DAY, FOOT, GAS_CONSTANT, PSI, STANDARD_TEMPERATURE

YEAR = 365 * DAY
MSCF_PER_DAY = 1e3 * FOOT**3 / DAY
MMSCF_PER_DAY = 1e3 * MSCF_PER_DAY
NEW_MEXICO_PRESSURE = 15.025 * PSI


# Moles in a cubic meter at 60 F.
AT_15_025_PSIA = NEW_MEXICO_PRESSURE / (GAS_CONSTANT * STANDARD_TEMPERATURE)
AT_14_65_PSIA = 14.65 * PSI / (GAS_CONSTANT * STANDARD_TEMPERATURE)
