"""The stage pressures that leave the most stock-tank oil, and how flat that optimum is.

Each free pressure is placed by a number from 0 to 1 within the room that the stage before it and
the limits leave. So every point tried is allowed, and the numbers hardly affect one another, which
lets them be improved one at a time.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gow.engines.roots import bracketed_root
from gow.engines.separators.train import Separation, Stage, Train, with_pressures
from gow.numeric import Array

LEAST_RATIO = 1.01  # between the pressures of a free stage and its neighbors

_SCAN = np.linspace(0, 1, 7).tolist()
_MAX_SWEEPS = 30
_FINEST_STEP = 1e-3
_SLACK = 1e-9  # relative, in holding a pressure to its limits
_RAYS, _ALONG_RAY = 40, np.array([0.04, 0.1, 0.2, 0.35, 0.55, 0.8, 1.0])
_LONGEST_RAY = 2.0  # in ln p


class Limits(NamedTuple):
    """On the free stages. The ratio holds between a free stage and each of its neighbors."""

    highest: float
    lowest: float = 0.0
    lowest_first: float = 0.0
    ratio: float = math.inf


@dataclass(frozen=True)
class Layout:
    """Stages of which some are free, with a pressure of NaN. The tank's pressure is fixed."""

    stages: Sequence[Stage]
    limits: Limits

    @cached_property
    def free(self) -> list[int]:
        return [i for i, stage in enumerate(self.stages) if math.isnan(stage.pressure)]

    @property
    def is_feasible(self) -> bool:
        return all(low <= high * (1 + _SLACK) for low, high in self._room)

    def placed(self, shares: Sequence[float]) -> list[Stage]:
        """Each free pressure at its share, in ln p, of the way up the room that it has."""
        pressures = [stage.pressure for stage in self.stages]
        for i, share in zip(self.free, shares, strict=True):
            low, high = self._room[i]
            if i:
                low = max(low, pressures[i - 1] / self.limits.ratio)
                high = min(high, pressures[i - 1] / LEAST_RATIO)
            pressures[i] = low * (high / low) ** share
        return with_pressures(self.stages, dict(enumerate(pressures)))

    def reach(self, stages: Sequence[Stage], direction: dict[int, float]) -> float:
        """How far allowed stages can move, in ln p, along a direction of the free ones."""
        margins = []  # each with the rate at which the move uses it up
        for i, rate in direction.items():
            low, high = self._room[i]
            margins += [(stages[i].pressure / low, -rate), (high / stages[i].pressure, rate)]
        for i, (upper, lower) in enumerate(pairwise(stages)):
            rate = direction.get(i, 0.0) - direction.get(i + 1, 0.0)
            ratio = upper.pressure / lower.pressure
            margins += [(ratio / LEAST_RATIO, -rate), (self.limits.ratio / ratio, rate)]
        return max(0.0, min(math.log(margin) / rate for margin, rate in margins if rate > _SLACK))

    def with_another_stage(self) -> "Layout":
        """With one more free stage just before the tank, as warm as the vessel that it follows."""
        *separators, tank = self.stages
        added = Stage(math.nan, (separators or [tank])[-1].temperature)
        return Layout([*separators, added, tank], self.limits)

    @cached_property
    def _room(self) -> list[tuple[float, float]]:
        """The pressures of each stage from which the later ones can still be placed."""
        limits = self.limits
        room: list[tuple[float, float]] = []
        for i in reversed(range(len(self.stages))):
            low = high = self.stages[i].pressure
            if i in self.free:
                low, high = max(limits.lowest, 0 if i else limits.lowest_first), limits.highest
            if i in self.free or i + 1 in self.free:
                next_low, next_high = room[0]
                low, high = max(low, next_low * LEAST_RATIO), min(high, next_high * limits.ratio)
            room.insert(0, (low, high))
        return room


@dataclass(frozen=True, eq=False)
class Optimum:
    separation: Separation
    layout: Layout
    train: Train

    def loss(self, direction: dict[int, float], distance: float) -> float:
        """The part of the best oil volume that a move in ln p gives up."""
        moved = self.separation.through(
            with_pressures(self.train.stages, self._moved(direction, distance))
        )
        return 1 - self.train.per_oil(moved.oil_volume)

    def band(self, index: int, loss: float) -> tuple[float, float]:
        """The allowed pressures of one stage that lose no more than this, with the others held."""

        def edge(direction: dict[int, float]) -> float:
            distance = self.layout.reach(self.train.stages, direction)
            if not self.loss(direction, distance) <= loss:
                distance = float(
                    bracketed_root(
                        lambda d: self.loss(direction, float(d)) - loss, 0, distance, 1e-4
                    )
                )
            return self._moved(direction, distance)[index]

        return edge({index: -1.0}), edge({index: 1.0})

    def contours(self, losses: Sequence[float], progress: Callable[[float], None]) -> Array:
        """The pressures of the first two free stages around each loss: [loss, point, stage].

        They are found along rays from the optimum, and are NaN where a ray meets a limit first.
        """
        first, second = self.layout.free[:2]
        points = np.full((len(losses), _RAYS, 2), np.nan)
        for ray in range(_RAYS):
            progress(ray / _RAYS)
            angle = 2 * math.pi * ray / _RAYS
            direction = {first: math.cos(angle), second: math.sin(angle)}
            distances = (
                min(self.layout.reach(self.train.stages, direction), _LONGEST_RAY) * _ALONG_RAY
            )
            lost = np.maximum.accumulate(
                [0, *(self.loss(direction, d) for d in distances.tolist())]
            )
            # The loss grows about as the square of the distance.
            found = np.interp(np.sqrt(losses), np.sqrt(lost), [0, *distances], right=np.nan)
            points[:, ray] = [list(self._moved(direction, d).values()) for d in found]
        return np.concatenate([points, points[:, :1]], axis=1)

    def _moved(self, direction: dict[int, float], distance: float) -> dict[int, float]:
        stages = self.train.stages
        return {i: stages[i].pressure * math.exp(rate * distance) for i, rate in direction.items()}


def optimize(separation: Separation, layout: Layout, progress: Callable[[float], None]) -> Optimum:
    """The layout must be feasible. A train that cannot be solved counts as giving no oil."""
    shares = [0.5] * len(layout.free)

    def oil(place: int, share: float) -> float:
        stages = layout.placed([*shares[:place], share, *shares[place + 1 :]])
        volume = separation.through(stages).oil_volume
        return volume if volume > 0 else 0.0

    for place in range(len(shares)):
        progress(place / len(shares) / 3)
        shares[place] = max([0.5, *_SCAN], key=partial(oil, place))
    step = _SCAN[1] / 2
    for sweep in range(_MAX_SWEEPS):
        progress(1 - 2 / (3 + sweep))
        before = list(shares)
        for place, share in enumerate(before):
            shares[place] = _climbed(partial(oil, place), share, step)
        moved = max((abs(a - b) for a, b in zip(before, shares, strict=True)), default=0.0)
        if step <= _FINEST_STEP and moved < _FINEST_STEP / 4:
            break
        step = max(moved, step / 5, _FINEST_STEP)
    return Optimum(separation, layout, separation.through(layout.placed(shares)))


def _climbed(height: Callable[[float], float], share: float, step: float) -> float:
    """The best of a share, its two neighbors and the top of the parabola through them."""
    left, right = max(share - step, 0.0), min(share + step, 1.0)
    middle = share if step <= share <= 1 - step else (left + right) / 2
    rise_before = (height(middle) - height(left)) / (middle - left)
    rise_after = (height(right) - height(middle)) / (right - middle)
    candidates = [share, left, middle, right]
    if rise_after < rise_before:
        top = (left + middle + (right - left) * rise_before / (rise_before - rise_after)) / 2
        candidates.append(min(max(top, 0.0), 1.0))
    return max(candidates, key=height)
