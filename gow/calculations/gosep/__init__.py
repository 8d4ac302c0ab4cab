"""GOSep: gas-oil separation."""

from gow.calculations.gosep.separator import SEPARATOR

PAGES = (SEPARATOR,)
