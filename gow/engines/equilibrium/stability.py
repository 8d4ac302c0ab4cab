"""Whether one phase is stable, by the tangent-plane test of Michelsen (1982)."""

from typing import NamedTuple

import numpy as np

from gow.engines.equilibrium.cubic import CubicAt
from gow.numeric import Array

UNSTABLE_ABOVE = 1e-10  # of `Trial.drive`
TRIVIAL_BELOW = 1e-6  # of the sum of (ln K)^2, where two phases are one and the same

_MAX_ITERATIONS = 400
_TOLERANCE = 1e-14  # of the squared step in ln K
_LEAP_EVERY = 5
_LONGEST_LEAP = 3.0  # in ln K


class Trial(NamedTuple):
    """A second phase that is most ready to form. K is its fractions over the feed's.

    `drive` is the Gibbs energy, over RT, that a mole of it would release: zero at saturation.
    """

    ln_k: Array
    drive: float


def stationary_point(at: CubicAt, feed: Array, ln_k: Array) -> Trial | None:
    """The trial phase that a start leads down to, or None if that is the feed itself."""
    feed_ln_phi = at.phase(feed).ln_phi
    previous = ln_k
    for iteration in range(1, _MAX_ITERATIONS):
        amounts = feed * np.exp(ln_k)
        total = amounts.sum()
        step = feed_ln_phi - at.phase(amounts / total).ln_phi - ln_k
        drive = float(amounts.dot(step) / total + np.log(total))
        if ln_k.dot(ln_k) < TRIVIAL_BELOW:
            return None
        if step.dot(step) < _TOLERANCE:
            break
        ln_k = ln_k + (leap(step, previous) if iteration % _LEAP_EVERY == 0 else step)
        previous = step
    return Trial(ln_k - np.log(total), drive)


def instability(at: CubicAt, feed: Array, wilson_ln_k: Array) -> Trial | None:
    """A phase that would form from the feed, or None if the feed is stable."""
    # A dense feed most likely loses a vapor, and a light one a liquid.
    likely = wilson_ln_k if at.cubic.is_dense(at.phase(feed)) else -wilson_ln_k
    for start in (likely, -likely):
        trial = stationary_point(at, feed, start)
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
