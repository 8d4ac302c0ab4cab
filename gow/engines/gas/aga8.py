"""AGA-8 DETAIL and GERG-2008, through pyaga8.

pyaga8 takes any sum of fractions as it is, and after an error or a NaN it answers the next point
wrongly. So it gets only normalized fractions and finite states, and is rebuilt after an error.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pyaga8

from gow.engines.constants import GRAM
from gow.engines.gas.state import Derivatives, GasState
from gow.numeric import Real

# ISO 20765-1 assigns this to a component that the equations lack.
LUMPED = {"neopentane": "n_pentane"}

_IDEAL_PRESSURE = 1e-3
_FAILED = (math.nan,) * 5


@dataclass(frozen=True)
class Aga8:
    """One gas, of pure components, by one of the two equations."""

    fractions: Mapping[str, float]
    equation: Literal["detail", "gerg2008"] = "detail"

    def state(self, pressure: Real, temperature: Real) -> GasState:
        pressures, temperatures = np.broadcast_arrays(pressure, temperature)
        solver = self._solver()
        solver.calc_molar_mass()
        molar_mass = solver.mm * GRAM
        flag = () if self.equation == "detail" else (0,)
        found: list[float] = []
        for p, t in zip(
            (pressures / 1e3).ravel().tolist(), temperatures.ravel().tolist(), strict=True
        ):
            if not 0 < p < math.inf > t > 0:
                found += _FAILED
                continue
            solver.pressure, solver.temperature = p, t
            try:
                solver.calc_density(*flag)
            except (RuntimeError, ValueError):
                solver = self._solver()
                found += _FAILED
                continue
            solver.calc_properties()
            found += (solver.d, solver.z, solver.dp_dd, solver.dp_dt, solver.cv)

        table = np.array(found).reshape(-1, len(_FAILED))
        table[table[:, 2] <= 0] = np.nan  # pressure falling with density: no fluid is like that
        density, z, dp_dd, dp_dt, cv = table.T.reshape(len(_FAILED), *pressures.shape)
        derivatives = Derivatives(dp_dd, dp_dt * 1e3, cv)
        return GasState(pressure, temperature, molar_mass, density * 1e3, z, lambda: derivatives)

    def ideal_cp(self, temperature: Real) -> Real:
        ideal = self.state(_IDEAL_PRESSURE, temperature)
        return ideal.cp * ideal.molar_mass

    def _solver(self) -> Any:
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
