"""Whether one phase is stable, by the tangent-plane test of Michelsen (1982)."""

import math
from typing import NamedTuple

import numpy as np

from gow.engines.equilibrium.cubic import CubicAt, Root
from gow.numeric import Array

UNSTABLE_ABOVE = 1e-10  # of `Trial.drive`
TRIVIAL_BELOW = 1e-6  # of the sum of (ln K)^2, where two phases are one and the same

_MAX_ITERATIONS = 400
_TOLERANCE = 1e-11  # of the squared step in ln K
_LEAP_EVERY = 5
_LONGEST_LEAP = 3.0  # in ln K


class Trial(NamedTuple):
    """A second phase that is most ready to form. K is its fractions over the feed's.

    `drive` is the Gibbs energy, over RT, that a mole of it would release: zero at saturation.
    """

    ln_k: Array
    root: Root
    drive: float


def stationary_point(at: CubicAt, feed: Array, ln_k: Array, root: Root) -> Trial | None:
    """The trial phase that a start leads down to, or None if that is the feed itself.

    The trial keeps to one root, or a nearly pure feed would draw it onto its own.
    """
    feed_ln_phi = at.phase(feed).ln_phi
    previous = fallback = ln_k
    best: Trial | None = None
    for iteration in range(1, _MAX_ITERATIONS):
        amounts = feed * np.exp(ln_k)
        total = float(amounts.sum())
        if not 0 < total < math.inf:
            return None
        step = feed_ln_phi - at.phase(amounts / total, root).ln_phi - ln_k
        ln_total = math.log(total)
        trial = Trial(ln_k - ln_total, root, float(amounts.dot(step)) / total + ln_total)
        if best and iteration % _LEAP_EVERY == 1 and trial.drive < best.drive - UNSTABLE_ABOVE:
            ln_k = fallback  # the leap overshot
            continue
        if ln_k.dot(ln_k) < TRIVIAL_BELOW:
            return None
        best, fallback = trial, ln_k + step
        if step.dot(step) < _TOLERANCE:
            break
        ln_k = ln_k + leap(step, previous) if iteration % _LEAP_EVERY == 0 else fallback
        previous = step
    return best


def wilson_trial(at: CubicAt, feed: Array, wilson_ln_k: Array, root: Root) -> Trial | None:
    """The stationary point from a vapor-like or a liquid-like start."""
    return stationary_point(at, feed, wilson_ln_k if root is Root.VAPOR else -wilson_ln_k, root)


def instability(at: CubicAt, feed: Array, wilson_ln_k: Array) -> Trial | None:
    """A phase that would form from the feed, or None if the feed is stable."""
    dense = at.cubic.is_dense(at.phase(feed))
    for root in (Root.VAPOR, Root.LIQUID) if dense else (Root.LIQUID, Root.VAPOR):
        trial = wilson_trial(at, feed, wilson_ln_k, root)
        if trial and trial.drive > UNSTABLE_ABOVE:
            return trial
    return None


def leap(step: Array, previous: Array) -> Array:
    """The sum of all the steps to come, if they go on shrinking as the last two did.

    The dominant-eigenvalue method of Crowe and Nishio (1975).
    """
    size, overlap = step.dot(step), step.dot(previous)
    if not size < overlap:
        return step
    longest = max(_LONGEST_LEAP / np.abs(step).max(), 1.0)
    return np.asarray(step * min(overlap / (overlap - size), longest))
