"""Isentropic flow of a gas to a throat, as in a choke or a restriction orifice."""

import numpy as np

from gow.numeric import Real


def critical_ratio(k: Real) -> Real:
    """Downstream over upstream pressure, below which the flow rises no further."""
    return np.power(2 / (k + 1), k / (k - 1))


def flow_function(ratio: Real, k: Real) -> Real:
    """The squared mass flux over the upstream pressure and density, at a ratio of pressures.

    When choked, this is k (2 / (k + 1))^((k + 1) / (k - 1)).
    """
    throat = np.maximum(ratio, critical_ratio(k))
    return 2 * k / (k - 1) * (throat ** (2 / k) - throat ** ((k + 1) / k))
