"""WatGas: water in natural gas, and what freezes out of it."""

from gow.calculations.watgas.hydrate import HYDRATE

PAGES = (HYDRATE,)
