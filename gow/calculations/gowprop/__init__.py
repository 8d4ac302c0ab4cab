"""GOWProp: properties of gases and liquids."""

from gow.calculations.gowprop.black_oil import BLACK_OIL
from gow.calculations.gowprop.gas import GAS
from gow.calculations.gowprop.gas_quality import GAS_QUALITY
from gow.calculations.gowprop.oil import OIL
from gow.calculations.gowprop.solution import INHIBITOR_SOLUTION
from gow.calculations.gowprop.total_compressibility import TOTAL_COMPRESSIBILITY
from gow.calculations.gowprop.water import WATER

PAGES = (GAS, GAS_QUALITY, OIL, WATER, INHIBITOR_SOLUTION, TOTAL_COMPRESSIBILITY, BLACK_OIL)
