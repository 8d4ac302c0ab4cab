"""The references that gauge pressures and standard volumes rest on."""

from dataclasses import dataclass

NORMAL_PRESSURE = 101_325.0
NORMAL_TEMPERATURE = 273.15
_GAS_CONSTANT = 8.314462618


@dataclass(frozen=True)
class Conditions:
    """Base conditions and atmospheric pressure, in Pa and K."""

    base_pressure: float = 14.696 * 6894.757293168361
    base_temperature: float = 519.67 / 1.8
    atmospheric_pressure: float = NORMAL_PRESSURE

    @property
    def ideal_molar_density(self) -> float:
        """Moles of an ideal gas in a cubic meter at this base."""
        return self.base_pressure / (_GAS_CONSTANT * self.base_temperature)

    @property
    def normal_volume(self) -> float:
        """The volume at this base, m3, of the ideal gas that fills one normal cubic meter."""
        return NORMAL_PRESSURE / self.base_pressure * self.base_temperature / NORMAL_TEMPERATURE


BASE_PRESETS = (
    ("14.696 psia", "60 F"),
    ("14.65 psia", "60 F"),
    ("14.73 psia", "60 F"),
    ("15.025 psia", "60 F"),
    ("101.325 kPa", "15 C"),
    ("101.325 kPa", "0 C"),
)
