"""GOWProp: properties of gases and liquids."""

from gow.calculations.gowprop.gas import GAS

PAGES = (GAS,)
