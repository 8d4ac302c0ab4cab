"""Z from reduced pressure and temperature: fits of the Standing-Katz chart, and Redlich-Kwong.

Each equation has its own reduced density r, with r Z = scale * Ppr / Tpr.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gow.engines.chunks import in_chunks
from gow.engines.constants import GAS_CONSTANT
from gow.engines.gas.pseudocritical import Criticals
from gow.engines.gas.thermal_equation import ThermalEquation
from gow.engines.roots import first_root
from gow.numeric import Array, Real

# At one temperature: from r to Z and d(rZ)/dr.
Isotherm = Callable[[Real], tuple[Real, Real]]

_NEWTON_STEPS = 8
_NEWTON_TOLERANCE = 1e-7  # of the last step, which leaves an error of about its square
_SEARCH_STEPS = 60
_ONE_ROOT_ABOVE = 1.03  # Tpr


@dataclass(frozen=True)
class ReducedEquation:
    isotherm: Callable[[Real], Isotherm]
    scale: Callable[[Real], Real]
    densest: float

    def reduced_density(self, ppr: Real, tpr: Real) -> Array:
        """The lightest root: by Newton where that settles, else by a search from the ideal gas."""
        return in_chunks(self._solve, ppr, tpr)

    def z(self, ppr: Real, tpr: Real) -> Real:
        return self.scale(tpr) * ppr / (tpr * self.reduced_density(ppr, tpr))

    def _solve(self, ppr: Real, tpr: Real) -> Real:
        target = self.scale(tpr) * ppr / tpr
        isotherm = self.isotherm(tpr)
        r = target / np.maximum(0.9, 0.35 + 0.11 * ppr / np.sqrt(tpr))
        with np.errstate(all="ignore"):
            for _ in range(_NEWTON_STEPS):
                z, slope = isotherm(r)
                step = (r * z - target) / slope
                r = r - step
                unsettled = np.abs(step) > _NEWTON_TOLERANCE * r
                if not unsettled.any():
                    break
        doubtful = unsettled | (r > self.densest) | (tpr < _ONE_ROOT_ABOVE)
        doubtful = (doubtful | np.isnan(r)) & np.isfinite(target)
        if doubtful.any():
            r = np.array(r)
            r[doubtful] = self._search(*(a[doubtful] for a in np.broadcast_arrays(target, tpr)))
        return np.asarray(r)

    def _search(self, target: Array, tpr: Array) -> Array:
        isotherm = self.isotherm(tpr)
        steps = np.linspace(0, self.densest, _SEARCH_STEPS)
        return first_root(lambda r: target - r * isotherm(r)[0], steps)


@dataclass(frozen=True)
class CorrespondingStates(ThermalEquation):
    """One gas by one of the reduced equations."""

    equation: ReducedEquation
    criticals: Criticals

    def z_at(self, molar_density: Real, temperature: Real) -> Real:
        tpr = temperature / self.criticals.temperature
        return self.equation.isotherm(tpr)(molar_density / self._density_unit(tpr))[0]

    def molar_density(self, pressure: Real, temperature: Real) -> Real:
        ppr, tpr = self.criticals.reduce(pressure, temperature)
        return self.equation.reduced_density(ppr, tpr) * self._density_unit(tpr)

    def _density_unit(self, tpr: Real) -> Real:
        temperature, pressure = self.criticals
        return pressure / (self.equation.scale(tpr) * GAS_CONSTANT * temperature)


def _benedict_webb_rubin(b: Real, c: Real, d: Real, e: Real, a: float) -> Isotherm:
    """Z = 1 + b r + c r^2 + d r^5 + e (1 + a r^2) r^2 exp(-a r^2)"""

    def isotherm(r: Real) -> tuple[Real, Real]:
        r2 = r * r
        ar2 = a * r2
        first, second, fifth = b * r, c * r2, d * r2 * r2 * r
        tail = e * r2 * np.exp(-ar2)
        z = 1 + first + second + fifth + tail * (1 + ar2)
        return z, 1 + 2 * first + 3 * second + 6 * fifth + tail * (3 + ar2 * (3 - 2 * ar2))

    return isotherm


def _dranchuk_abou_kassem(tpr: Real) -> Isotherm:
    """Dranchuk and Abou-Kassem, J. Can. Pet. Technol. 14(3) (1975) 34."""
    t = 1 / tpr
    t3 = t * t * t
    shared = (-0.7361 + 0.1844 * t) * t
    return _benedict_webb_rubin(
        b=0.3265 - 1.0700 * t + t3 * (-0.5339 + 0.01569 * t - 0.05165 * t * t),
        c=0.5475 + shared,
        d=-0.1056 * shared,
        e=0.6134 * t3,
        a=0.7210,
    )


def _dranchuk_purvis_robinson(tpr: Real) -> Isotherm:
    """Dranchuk, Purvis and Robinson, Institute of Petroleum IP 74-008 (1974)."""
    t = 1 / tpr
    return _benedict_webb_rubin(
        b=0.31506237 - 1.04670990 * t - 0.57832729 * t**3,
        c=0.53530771 - 0.61232032 * t,
        d=0.61232032 * 0.10488813 * t,
        e=0.68157001 * t**3,
        a=0.68446549,
    )


def _hall_yarborough(tpr: Real) -> Isotherm:
    """Hall and Yarborough, Oil Gas J. 71(25) (1973) 82."""
    t = 1 / tpr
    b = 14.76 * t - 9.76 * t**2 + 4.58 * t**3
    c = 90.7 * t - 242.2 * t**2 + 42.4 * t**3
    d = 1.18 + 2.82 * t

    def isotherm(y: Real) -> tuple[Real, Real]:
        tail = c * np.power(y, d)
        z = (1 + y + y**2 - y**3) / (1 - y) ** 3 - b * y + tail
        hard_spheres = (1 + 4 * y + 4 * y**2 - 4 * y**3 + y**4) / (1 - y) ** 4
        return z, hard_spheres - 2 * b * y + (d + 1) * tail

    return isotherm


def _hall_yarborough_scale(tpr: Real) -> Real:
    return 0.06125 * np.exp(-1.2 * (1 - 1 / tpr) ** 2)


def _redlich_kwong(tpr: Real) -> Isotherm:
    """Redlich and Kwong, Chem. Rev. 44 (1949) 233, with r = b/v."""
    attraction = 0.42748 / 0.08664 / tpr**1.5

    def isotherm(r: Real) -> tuple[Real, Real]:
        z = 1 / (1 - r) - attraction * r / (1 + r)
        return z, 1 / (1 - r) ** 2 - attraction * r * (2 + r) / (1 + r) ** 2

    return isotherm


DAK = ReducedEquation(_dranchuk_abou_kassem, lambda _: 0.27, densest=4.0)
DPR = ReducedEquation(_dranchuk_purvis_robinson, lambda _: 0.27, densest=4.0)
HALL_YARBOROUGH = ReducedEquation(_hall_yarborough, _hall_yarborough_scale, densest=0.9)
REDLICH_KWONG = ReducedEquation(_redlich_kwong, lambda _: 0.08664, densest=0.999)
