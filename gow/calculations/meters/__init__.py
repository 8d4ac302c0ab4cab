"""The AGA-3 and ISO-5167 tabs."""

from gow.calculations.meters.meter import AGA3_METER, ISO5167_METER
from gow.calculations.meters.restriction import RESTRICTION_ORIFICE
from gow.calculations.meters.sizing import AGA3_SIZING, ISO5167_SIZING

AGA3_PAGES = (AGA3_METER, AGA3_SIZING, RESTRICTION_ORIFICE)
ISO5167_PAGES = (ISO5167_METER, ISO5167_SIZING, RESTRICTION_ORIFICE)
