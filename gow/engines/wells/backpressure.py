"""The lines through the points of a multi-point test."""

from dataclasses import dataclass

import numpy as np

from gow.engines.wells.inflow import PowerLaw, Quadratic
from gow.engines.wells.regression import straight_line
from gow.numeric import Array

LEAST_SLOPE, GREATEST_SLOPE = 0.5, 1.0
_ROUND_OFF = 1e-9
_NEGLIGIBLE = 0.01  # of the drawdown


@dataclass(frozen=True)
class PowerLawFit:
    through_points: PowerLaw  # by least squares, at any slope
    ruled: PowerLaw  # at a slope that the rules allow
    stabilized: PowerLaw  # that slope through the stabilized point, if there is one
    slope_is_bounded: bool


@dataclass(frozen=True)
class QuadraticFit:
    law: Quadratic
    term_is_dropped: bool  # least squares alone made it clearly negative


def fit_power_law(
    rates: Array, drawdowns: Array, stable: tuple[float, float] | None
) -> PowerLawFit:
    """Least squares of log rate on log drawdown. `stable` is a rate and its drawdown.

    By rule 10d of the New Mexico back-pressure manual (1956), a slope above 1 gives way to 1
    through the highest rate, and one below 0.5 to 0.5 through the lowest.
    """
    intercept, slope = straight_line(np.log(drawdowns), np.log(rates))
    ruled = free = PowerLaw(float(np.exp(intercept)), slope)
    allowed = min(max(slope, LEAST_SLOPE), GREATEST_SLOPE)
    bounded = abs(slope - allowed) > _ROUND_OFF
    if slope != allowed:
        anchor = rates.argmax() if slope > allowed else rates.argmin()
        ruled = _through(rates[anchor], drawdowns[anchor], allowed)
    return PowerLawFit(free, ruled, _through(*stable, allowed) if stable else ruled, bounded)


def fit_quadratic(
    rates: Array, drawdowns: Array, stable: tuple[float, float] | None
) -> QuadraticFit:
    """Least squares of drawdown over rate on rate, with neither term below zero.

    Only A grows with flowing time, so a stabilized point sets it and leaves B.
    """
    ratios = drawdowns / rates
    laminar, turbulent = straight_line(rates, ratios)
    dropped = min(laminar, turbulent * rates.max()) < -_NEGLIGIBLE * ratios.max()
    if turbulent < 0:
        laminar, turbulent = float(ratios.mean()), 0.0
    elif laminar < 0:
        laminar, turbulent = 0.0, float(rates @ ratios / (rates @ rates))
    if stable:
        rate, drawdown = stable
        laminar = drawdown / rate - turbulent * rate
        if laminar < 0:
            return QuadraticFit(Quadratic(0.0, drawdown / rate**2), term_is_dropped=True)
    return QuadraticFit(Quadratic(laminar, turbulent), bool(dropped))


def _through(rate: float, drawdown: float, exponent: float) -> PowerLaw:
    return PowerLaw(rate / drawdown**exponent, exponent)
