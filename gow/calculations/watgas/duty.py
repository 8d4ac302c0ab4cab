"""What a line asks of any inhibitor, and the dose of one inhibitor that meets it."""

from typing import NamedTuple

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.watgas import methods
from gow.calculations.watgas.saturation import SaturationSource
from gow.calculations.watgas.wet_gas import HydrateSource, read_dry_gas
from gow.engines.constants import WATER_DENSITY
from gow.engines.hydrates import aqueous, dosing
from gow.engines.hydrates.aqueous import PURE_WATER, WaterPhase
from gow.engines.hydrates.platteeuw import Platteeuw
from gow.engines.liquids.solutions import METHANOL, Solute
from gow.numeric import Real


class Point(NamedTuple):
    pressure: Real
    temperature: Real


class Dose(NamedTuple):
    """Concentrations by mass, and rates in SI. The names are those of the page's outputs."""

    rich_concentration: Real
    lean_concentration: Real
    condensed_water_rate: Real
    aqueous_rate: Real
    vapor_loss_rate: Real
    condensate_loss_rate: Real
    injection_rate: Real
    injection_volume_rate: Real


class Duty:
    """Reads the line. `design` is the point to protect, and `depression` what that takes."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self.gas = read_dry_gas(case)
        self.method = case.method("method")
        self.hydrates = HydrateSource(case, self.gas, "hydrate_method", supercooled=True)
        self.inlet, self.outlet = (
            Point(case.number(f"{end}_pressure"), case.number(f"{end}_temperature"))
            for end in ("inlet", "outlet")
        )
        self.shut_in = Point(
            np.maximum(self.inlet.pressure, self.outlet.pressure),
            np.minimum(self.inlet.temperature, self.outlet.temperature),
        )
        self.design, self.hydrate_temperature = self._design()
        subcooling = self.hydrate_temperature - self.design.temperature
        self.depression = np.maximum(subcooling + case.number("safety_margin"), 0.0)
        self.saturation = SaturationSource(case, self.gas, "water_method")
        self.inlet_content = self._inlet_content()
        self.free_water = case.number("free_water_rate") * WATER_DENSITY

    def dose(self, inhibitor: Solute, lean: Real) -> Dose:
        """The rates are NaN where the lean solution is no stronger than the rich must be."""
        rich = self._rich_concentration(inhibitor)
        condensed = self._condensed_water(WaterPhase(inhibitor, rich))
        water = condensed + self.free_water
        to_gas, to_condensate = self._methanol_losses(rich) if inhibitor is METHANOL else (0.0, 0.0)
        losses = to_gas + to_condensate
        rate = np.where(lean > rich, dosing.lean_rate(water, losses, rich, lean), np.nan)
        volume = rate / inhibitor.density(lean, self._case.conditions.base_temperature)
        return Dose(
            rich, lean, condensed, rate * lean - losses, to_gas, to_condensate, rate, volume
        )

    def _design(self) -> tuple[Point, Real]:
        case = self._case
        if case.choice("scenario") == "shut_in":
            return self.shut_in, self._hydrate_temperature(self.shut_in, "inlet_pressure")
        at_outlet = self._hydrate_temperature(self.outlet, "outlet_pressure")
        at_inlet = self._hydrate_temperature(self.inlet, "inlet_pressure")
        worse = at_inlet - self.inlet.temperature > at_outlet - self.outlet.temperature
        design = Point(
            *(np.where(worse, *ends) for ends in zip(self.inlet, self.outlet, strict=True))
        )
        return design, np.where(worse, at_inlet, at_outlet)

    def _hydrate_temperature(self, point: Point, input: str) -> Real:
        known = self._case.optional("hydrate_temperature")
        if known is not None:
            return known
        return self.hydrates.at_pressure(point.pressure, PURE_WATER, input).temperature

    def _inlet_content(self) -> Real:
        case, saturation = self._case, self.saturation
        known = case.optional("inlet_water_content")
        if known is not None:
            return known
        content = saturation.content(*self.inlet)
        saturation.require(content, "inlet_temperature", "Water boils at or near the inlet.")
        saturation.check(*self.inlet)
        return content

    def _rich_concentration(self, inhibitor: Solute) -> Real:
        if self.method is methods.NIELSEN_BUCKLIN:
            return aqueous.nielsen_bucklin_concentration(inhibitor, self.depression)
        if self.method is methods.HAMMERSCHMIDT:
            constant = self._case.number("hammerschmidt_constant")
            return aqueous.hammerschmidt_concentration(inhibitor, self.depression, constant)
        model = Platteeuw(self.hydrates.dry_gas, supercooled=True)
        return model.concentration(inhibitor, self.design.pressure, self.depression)

    def _condensed_water(self, rich: WaterPhase) -> Real:
        """The solution dries the gas further than plain water would, and is diluted the more."""
        saturation = self.saturation
        left = np.minimum(
            saturation.content(*self.design, rich), saturation.content(*self.outlet, rich)
        )
        dropped = np.maximum(self.inlet_content - left, 0.0) / (1 - left / saturation.steam)
        return self._case.number("gas_rate") * dropped

    def _methanol_losses(self, rich: Real) -> tuple[Real, Real]:
        case, saturation, (pressure, temperature) = self._case, self.saturation, self.design
        # Before a shut-in, the gas leaves with as much methanol as the outlet pressure lets it.
        in_gas = np.maximum(
            dosing.methanol_in_gas(saturation.carrier, rich, pressure, temperature),
            dosing.methanol_in_gas(saturation.carrier, rich, self.outlet.pressure, temperature),
        )
        in_condensate = METHANOL.mole_fraction(rich) * dosing.methanol_partition(temperature)
        gas_moles = case.number("gas_rate") * case.conditions.ideal_molar_density
        molar_volume = case.number("condensate_molar_mass") / case.number("condensate_gravity")
        condensate_moles = case.number("condensate_rate") / molar_volume
        mass = METHANOL.molar_mass
        return gas_moles * in_gas * mass, condensate_moles * in_condensate * mass
