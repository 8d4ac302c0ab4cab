"""Long arrays in pieces that fit the processor's cache, which doubles the speed of an iteration."""

import math
from collections.abc import Callable

import numpy as np

from gow.numeric import Array, Real

CHUNK = 8192


def in_chunks(function: Callable[..., Real], *arguments: Real) -> Array:
    """`function(*arguments)` for a function that treats each point on its own."""
    shape = np.broadcast_shapes(*map(np.shape, arguments))
    size = math.prod(shape)
    if size <= CHUNK:
        return np.asarray(function(*arguments))
    flat = [np.broadcast_to(a, shape).ravel() if np.ndim(a) else a for a in arguments]
    result = np.empty(size)
    for start in range(0, size, CHUNK):
        piece = slice(start, start + CHUNK)
        result[piece] = function(*(np.asarray(a)[piece] if np.ndim(a) else a for a in flat))
    return result.reshape(shape)
