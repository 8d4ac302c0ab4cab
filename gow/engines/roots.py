"""Bracketed, bounded root finding for whole arrays.

scipy has the like from version 1.15 on; GOW must also run where only older ones do.
"""

from collections.abc import Callable, Iterable

import numpy as np

from gow.numeric import Array, Real

MAX_ITERATIONS = 100


def bracketed_root(
    function: Callable[[Array], Real], low: Real, high: Real, tolerance: float = 1e-12
) -> Array:
    """The root between the bounds, or NaN where the function does not change sign between them.

    Chandrupatla, Adv. Eng. Software 28 (1997) 145. The tolerance is relative to the root.
    """
    with np.errstate(all="ignore"):
        a, b = np.asarray(low, float), np.asarray(high, float)
        a, b, fa, fb = np.broadcast_arrays(a, b, function(a), function(b))
        floor = 1e-17 * np.abs(b - a)  # lets a root at zero converge
        root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
        searching = np.sign(fa) * np.sign(fb) < 0
        step: Real = 0.5
        for _ in range(MAX_ITERATIONS):
            if not searching.any():
                break
            x = np.asarray(a + step * (b - a))
            fx = np.asarray(function(x))
            same_side = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx

            best = np.where(np.abs(fa) < np.abs(fb), a, b)
            least = (tolerance * np.abs(best) + floor) / np.abs(b - a)
            found = searching & ((least > 0.5) | (fa == 0))
            root = np.where(found, best, root)
            searching = searching & ~found & ~np.isnan(fa)

            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            inverse_quadratic = fa / (fb - fa) * fc / (fb - fc) + (
                (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            )
            step = np.clip(np.where(smooth, inverse_quadratic, 0.5), least, 1 - least)
            step = np.where(searching, step, 0.5)
    return root


def first_root(
    function: Callable[[Array], Real], steps: Iterable[Real], tolerance: float = 1e-12
) -> Array:
    """The root in the first of the steps over which the function falls from above zero to below.

    For functions with false roots further on. NaN where there is no such step.
    """
    low: Real = np.nan
    high: Real = np.nan
    previous: Real = np.nan
    before: Real = np.nan
    for x in steps:
        with np.errstate(all="ignore"):
            now = function(np.asarray(x, float))
        crossed = np.isnan(low) & (before > 0) & (now <= 0)
        low, high = np.where(crossed, previous, low), np.where(crossed, x, high)
        if not np.isnan(low).any():
            break
        previous, before = x, now
    return bracketed_root(function, low, high, tolerance)
