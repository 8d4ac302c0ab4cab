"""The split of a feed between vapor and liquid at given K-values."""

import numpy as np

from gow.engines.roots import bracketed_root
from gow.numeric import Array


def vapor_share(moles: Array, k_values: Array) -> Array:
    """The part of each component that goes to the vapor. It may be all or none."""
    if np.sum(moles * (k_values - 1)) <= 0:
        return np.zeros_like(moles)
    if np.sum(moles * (1 / k_values - 1)) <= 0:
        return np.ones_like(moles)
    vapor = bracketed_root(
        lambda v: np.sum(moles * (k_values - 1) / (1 + v * (k_values - 1))), 0.0, 1.0
    )
    return vapor * k_values / (1 + vapor * (k_values - 1))
