"""AGA-8 DETAIL and GERG-2008, through pyaga8.

pyaga8 takes any sum of fractions as it is, and after an error or a NaN it answers the next point
wrongly. So it gets only normalized fractions and finite states, and is rebuilt after an error.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pyaga8

from gow.engines.constants import GRAM
from gow.engines.gas.state import Derivatives, GasState
from gow.numeric import Real

# ISO 20765-1 assigns this to a component that the equations lack.
LUMPED = {"neopentane": "n_pentane"}

_IDEAL_PRESSURE = 1e-3
_GAS_CONSTANTS = {"detail": 8.31451, "gerg2008": 8.314472}  # each equation has its own


@dataclass(frozen=True)
class Aga8:
    """One gas, of pure components, by one of the two equations."""

    fractions: Mapping[str, float]
    equation: Literal["detail", "gerg2008"] = "detail"

    def state(self, pressure: Real, temperature: Real) -> GasState:
        pressures, temperatures = np.broadcast_arrays(pressure, temperature)
        kelvins = temperatures.ravel().tolist()
        solver = self._solver
        flag = () if self.equation == "detail" else (0,)
        densities = []
        for p, t in zip((pressures / 1e3).ravel().tolist(), kelvins, strict=True):
            density = math.nan
            if 0 < p < math.inf and 0 < t < math.inf:
                solver.pressure, solver.temperature = p, t
                try:
                    solver.calc_density(*flag)
                    density = solver.d
                except (RuntimeError, ValueError):
                    del vars(self)["_solver"]
                    solver = self._solver
            densities.append(density)

        def derivatives() -> Derivatives:
            found: list[float] = []
            for density, t in zip(densities, kelvins, strict=True):
                if density > 0:
                    solver.d, solver.temperature = density, t
                    solver.calc_properties()
                    found += (solver.dp_dd, 1e3 * solver.dp_dt, solver.cv)
                else:
                    found += (math.nan,) * 3
            return Derivatives(*np.reshape(found, (-1, 3)).T.reshape(3, *pressures.shape))

        solver.calc_molar_mass()
        molar_density = 1e3 * np.reshape(densities, pressures.shape)
        z = pressure / (molar_density * _GAS_CONSTANTS[self.equation] * temperature)
        return GasState(pressure, temperature, solver.mm * GRAM, molar_density, z, derivatives)

    def ideal_cp(self, temperature: Real) -> Real:
        ideal = self.state(_IDEAL_PRESSURE, temperature)
        return ideal.cp * ideal.molar_mass

    @cached_property
    def _solver(self) -> Any:
        """Kept, since making one costs as much as fifty points."""
        lumped: dict[str, float] = {}
        total = sum(self.fractions.values())
        for name, fraction in self.fractions.items():
            host = LUMPED.get(name, name)
            lumped[host] = lumped.get(host, 0.0) + fraction / total
        composition = pyaga8.Composition()
        for name, fraction in lumped.items():
            setattr(composition, name, fraction)
        solver = pyaga8.Detail() if self.equation == "detail" else pyaga8.Gerg2008()
        solver.set_composition(composition)
        return solver
