"""Arps's decline curves, q = qi / (1 + b D t)^(1/b), and their fit to a rate history."""

from dataclasses import dataclass

import numpy as np

from gow.engines.roots import bracketed_root
from gow.engines.wells.regression import straight_line
from gow.numeric import Array, Real

LARGEST_EXPONENT = 2.0  # of linear flow, the slowest decline that a well shows
_BENDS = np.geomspace(1e-6, 1e6, 37)  # trial values of b D times the length of the history


@dataclass(frozen=True)
class Arps:
    initial_rate: float
    decline: float  # nominal, at the start
    exponent: float  # 0 is exponential and 1 harmonic

    def rate(self, time: Real) -> Real:
        b, spent = self.exponent, self.decline * time
        return self.initial_rate * np.exp(-(np.log1p(b * spent) / b if b else spent))

    def time_to(self, rate: Real) -> Real:
        return _power_less_one(self.initial_rate / rate, self.exponent) / self.decline

    def produced_by(self, rate: Real) -> Real:
        """The volume from the start until the rate has fallen to this."""
        share = -_power_less_one(rate / self.initial_rate, 1 - self.exponent)
        return share * self.initial_rate / self.decline

    def scatter(self, times: Array, rates: Array) -> float:
        """The root mean square of the logarithm of the rates over the curve."""
        return float(np.sqrt(np.mean(np.log(rates / self.rate(times)) ** 2)))


def fit_exponential(times: Array, rates: Array) -> Arps:
    """Every fit is by least squares on the logarithm of the rate, with times from zero."""
    intercept, slope = straight_line(times, np.log(rates))
    return Arps(float(np.exp(intercept)), -slope, 0.0)


def fit_harmonic(times: Array, rates: Array) -> Arps:
    return _fit_bend(times, rates, 1.0, 1.0)


def fit_hyperbolic(times: Array, rates: Array) -> Arps:
    """With b from 0 to LARGEST_EXPONENT."""
    fits = fit_exponential(times, rates), _fit_bend(times, rates, 1 / LARGEST_EXPONENT, np.inf)
    return min(fits, key=lambda fit: fit.scatter(times, rates))


def _fit_bend(times: Array, rates: Array, least_power: float, most_power: float) -> Arps:
    """At a given bend, b D, log q is linear in log qi and the power 1/b: one unknown is left."""
    logs = np.log(rates)

    def best_at(bend: float) -> Arps:
        x = np.log1p(bend * times)
        power = min(max(-straight_line(x, logs)[1], least_power), most_power)
        return Arps(float(np.exp(np.mean(logs + power * x))), bend * power, 1 / power)

    def gradient(bend: Array) -> float:
        """Has the sign of the slope of the squared misses against the bend."""
        misses = logs - np.log(best_at(float(bend)).rate(times))
        weights = times / (1 + bend * times)
        return float(misses @ (weights - weights.mean()))

    bends = _BENDS / times.max()
    best = int(np.argmin([best_at(bend).scatter(times, rates) for bend in bends]))
    low, high = bends[max(best - 1, 0)], bends[min(best + 1, len(bends) - 1)]
    refined = float(bracketed_root(gradient, low, high))
    return best_at(bends[best] if np.isnan(refined) else refined)


def _power_less_one(x: Real, power: float) -> Real:
    """(x^power - 1) / power, which tends to ln x as the power tends to zero."""
    return np.expm1(power * np.log(x)) / power if power else np.log(x)
