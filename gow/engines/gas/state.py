"""A gas at one pressure and temperature, and all that follows from its equation of state."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from gow.engines.constants import GAS_CONSTANT
from gow.numeric import Real


class Derivatives(NamedTuple):
    """Per mole: (dP/drho) at constant T, (dP/dT) at constant rho, and the real Cv."""

    dp_drho: Real
    dp_dt: Real
    cv: Real


@dataclass(frozen=True)
class GasState:
    """Properties per unit mass, each worked out when first asked for."""

    pressure: Real
    temperature: Real
    molar_mass: Real
    molar_density: Real
    z: Real
    find_derivatives: Callable[[], Derivatives]

    @cached_property
    def _derivatives(self) -> Derivatives:
        return self.find_derivatives()

    @cached_property
    def density(self) -> Real:
        return self.molar_density * self.molar_mass

    @property
    def compressibility(self) -> Real:
        return 1 / (self.molar_density * self._derivatives.dp_drho)

    @property
    def expansivity(self) -> Real:
        return self.compressibility * self._derivatives.dp_dt

    @property
    def cv(self) -> Real:
        return self._derivatives.cv / self.molar_mass

    @cached_property
    def cp(self) -> Real:
        work = self.temperature * self.expansivity**2 / (self.density * self.compressibility)
        return self.cv + work

    @property
    def isentropic_exponent(self) -> Real:
        """rho w^2 / P, which orifice equations need. Only in an ideal gas is it Cp/Cv."""
        return self.cp / self.cv / (self.pressure * self.compressibility)

    @property
    def speed_of_sound(self) -> Real:
        return (self.isentropic_exponent * self.pressure / self.density) ** 0.5

    @property
    def joule_thomson_coefficient(self) -> Real:
        return (self.temperature * self.expansivity - 1) / (self.density * self.cp)


class EquationOfState(Protocol):
    """What the rest of GOW needs from a Z-factor method."""

    def state(self, pressure: Real, temperature: Real) -> GasState: ...

    def ideal_cp(self, temperature: Real) -> Real:
        """Cp of the ideal gas, J/(mol K)."""
        ...


def ideal_heat_capacity_ratio(equation: EquationOfState, temperature: Real) -> Real:
    cp = equation.ideal_cp(temperature)
    return cp / (cp - GAS_CONSTANT)
