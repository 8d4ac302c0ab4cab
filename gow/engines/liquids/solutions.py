"""Methanol, MEG, DEG and TEG with water, each property by the method that measures best.

`SOLUTES["meg"].density(0.5, 293.15)` is the density of 50 % MEG by mass at 20 C and one atmosphere.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from gow.engines.constants import ATM, BAR, GRAM, ICE_POINT, PSI, RANKINE
from gow.engines.gas.pseudocritical import Criticals
from gow.engines.liquids import berge, methanol, sun_teja, water, water_volume
from gow.engines.roots import bracketed_root
from gow.numeric import Real

Property = Callable[[Real, Real], Real]  # of the concentration and the temperature

ICE_LINE_LIMIT = 0.6  # nothing is known here of how a stronger solution freezes


@dataclass(frozen=True, kw_only=True)
class Solute:
    name: str
    label: str
    molar_mass: float
    critical: Criticals
    melting_point: float
    density: Property
    viscosity: Property
    thermal_conductivity: Property
    specific_heat: Property
    pure_vapor_pressure: Callable[[Real], Real]
    compressibility_fit: tuple[float, float]  # a exp(b t) of the pure liquid, in 1/bar and C
    ice_line: tuple[float, float, float] | None = None  # a cubic in concentration, in C

    def mole_fraction(self, concentration: Real) -> Real:
        moles = concentration / self.molar_mass
        return moles / (moles + (1 - concentration) / water.MOLAR_MASS)

    def pseudocriticals(self, concentration: Real) -> Criticals:
        """By Kay's rule."""
        x = self.mole_fraction(concentration)
        pairs = zip(self.critical, water.CRITICAL, strict=True)
        return Criticals(*(x * own + (1 - x) * of_water for own, of_water in pairs))

    def surface_tension(self, concentration: Real, temperature: Real) -> Real:
        if self.name == "methanol":
            return methanol.surface_tension(self.mole_fraction(concentration), temperature)
        return berge.surface_tension(self.name, concentration, temperature)

    def vapor_pressure(self, concentration: Real, temperature: Real) -> Real:
        """The bubble pressure of the solution.

        Glycols follow Raoult's law. Methanol is more volatile in water than that law says, by
        about as much as mixing by mass adds.
        """
        share = concentration if self.name == "methanol" else self.mole_fraction(concentration)
        pure = self.pure_vapor_pressure(temperature)
        return share * pure + (1 - share) * water.vapor_pressure(temperature)

    def ideal_compressibility(self, concentration: Real, temperature: Real) -> Real:
        """Mixed by volume, at low pressure: right for the two pure liquids, and high in between."""
        a, b = self.compressibility_fit
        own = a * np.exp(b * (temperature - ICE_POINT)) / BAR
        of_water = water_volume.dodson_standing_compressibility(ATM, temperature, 0.0)
        volume = concentration / self.density(1.0, temperature)
        share = volume / (volume + (1 - concentration) / self.density(0.0, temperature))
        return share * own + (1 - share) * of_water

    def compression(self, concentration: Real, pressure: Real, temperature: Real) -> Real:
        """The density at this pressure over that at one atmosphere."""
        return np.exp(self.ideal_compressibility(concentration, temperature) * (pressure - ATM))

    def freezing_point(self, concentration: Real) -> Real:
        """A fit of Melinder's tables, or a pure liquid's melting point; NaN where there is none."""
        w = concentration
        a, b, c = self.ice_line or (np.nan,) * 3
        return np.select(
            [w == 0, w == 1, w <= ICE_LINE_LIMIT],
            [ICE_POINT, self.melting_point, ICE_POINT + a * w + b * w**2 + c * w**3],
            np.nan,
        )

    def freezing_bound(self, concentration: Real) -> Real:
        """The freezing point or, where that is unknown, a temperature above which it is liquid.

        Ice forms later than in an ideal solution. Past the limit of the ice line, the freezing
        curve dips to a eutectic and so stays below the warmer of its two ends.
        """
        w = np.minimum(concentration, ICE_LINE_LIMIT)
        ice = self.freezing_point(w) if self.ice_line else _ideal_ice_point(self.mole_fraction(w))
        bound = np.where(concentration > w, np.maximum(ice, self.melting_point), ice)
        known = self.freezing_point(concentration)
        return np.where(np.isnan(known), bound, known)


def _ideal_ice_point(mole_fraction: Real) -> Real:
    def excess(temperature: Real) -> Real:
        ice = 528.90 * (1 / temperature - 1 / ICE_POINT) + 4.5824 * np.log(temperature / ICE_POINT)
        return ice - np.log(1 - mole_fraction)

    return bracketed_root(excess, 200.0, ICE_POINT + 1)


def _meg_specific_heat(concentration: Real, temperature: Real) -> Real:
    """Berge's fit, drawn toward Perry's value for the pure glycol, where it runs 6 % low."""
    pure = (35540 + 436.78 * temperature - 0.18486 * temperature**2) / 62.068
    fit = partial(berge.specific_heat, "meg", temperature=temperature)
    return fit(concentration) + concentration**3 * (pure - fit(1.0))


def _dippr_101(a: float, b: float, c: float, d: float, e: float, temperature: Real) -> Real:
    """A vapor pressure, with constants from Perry's handbook (MEG) or ChemSep (DEG and TEG)."""
    return np.exp(a + b / temperature + c * np.log(temperature) + d * temperature**e)


METHANOL = Solute(
    name="methanol",
    label="Methanol",
    molar_mass=32.042 * GRAM,
    critical=Criticals(temperature=924.08 * RANKINE, pressure=1191.6 * PSI),
    melting_point=175.61,
    density=methanol.density,
    viscosity=methanol.viscosity,
    thermal_conductivity=methanol.thermal_conductivity,
    specific_heat=methanol.specific_heat,
    pure_vapor_pressure=partial(berge.pure_vapor_pressure, "methanol"),
    compressibility_fit=(1.07e-4, 0.0071),
    ice_line=(-56.893, -83.361, -41.257),
)
MEG = Solute(
    name="meg",
    label="MEG",
    molar_mass=62.068 * GRAM,
    critical=Criticals(temperature=1294.2 * RANKINE, pressure=1189.0 * PSI),
    melting_point=ICE_POINT - 13.0,
    density=sun_teja.MEG.density,
    viscosity=sun_teja.MEG.viscosity,
    thermal_conductivity=sun_teja.MEG.thermal_conductivity,
    specific_heat=_meg_specific_heat,
    pure_vapor_pressure=partial(_dippr_101, 84.09, -10411, -8.1976, 1.6536e-18, 6),
    compressibility_fit=(3.37e-5, 0.0039),
    ice_line=(-26.7, -49.751, -80.798),
)
DEG = Solute(
    name="deg",
    label="DEG",
    molar_mass=106.12 * GRAM,
    critical=Criticals(temperature=1350.0 * RANKINE, pressure=681.7 * PSI),
    melting_point=ICE_POINT - 10.2,
    density=sun_teja.DEG.density,
    viscosity=sun_teja.DEG.viscosity,
    thermal_conductivity=sun_teja.DEG.thermal_conductivity,
    specific_heat=partial(berge.specific_heat, "deg"),
    pure_vapor_pressure=partial(_dippr_101, 46.26595, -10205.15, -2.102723, -7.036466e-6, 2),
    compressibility_fit=(3.67e-5, 0.0041),
)
TEG = Solute(
    name="teg",
    label="TEG",
    molar_mass=150.173 * GRAM,
    critical=Criticals(temperature=1404.0 * RANKINE, pressure=478.6 * PSI),
    melting_point=ICE_POINT - 7.0,
    density=sun_teja.TEG.density,
    viscosity=sun_teja.TEG.viscosity,
    thermal_conductivity=sun_teja.TEG.thermal_conductivity,
    specific_heat=partial(berge.specific_heat, "teg"),
    pure_vapor_pressure=partial(_dippr_101, -148.0973, -1446.895, 26.95817, -2.66538e-5, 2),
    compressibility_fit=(3.50e-5, 0.0047),
)
SOLUTES = {solute.name: solute for solute in (METHANOL, MEG, DEG, TEG)}
