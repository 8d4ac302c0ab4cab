"""The AGA-3 and ISO-5167 tabs."""

from gow.calculations.meters.standards import AGA3, ISO5167

AGA3_PAGES = (AGA3,)
ISO5167_PAGES = (ISO5167,)
