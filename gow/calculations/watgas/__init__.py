"""WatGas: water in natural gas, and what freezes out of it."""

from gow.calculations.watgas.hydrate import HYDRATE
from gow.calculations.watgas.inhibitor_dose import INHIBITOR_DOSE
from gow.calculations.watgas.safe_expansion import SAFE_EXPANSION
from gow.calculations.watgas.solid_co2 import SOLID_CO2
from gow.calculations.watgas.water_content import WATER_CONTENT

PAGES = (HYDRATE, SAFE_EXPANSION, WATER_CONTENT, INHIBITOR_DOSE, SOLID_CO2)
