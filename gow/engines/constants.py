"""Physical constants, and the size in SI of the units that correlations are printed in."""

from gow.numeric import Real

GAS_CONSTANT = 8.314462618  # J/(mol K)
GRAVITY = 9.80665
AIR_MOLAR_MASS = 28.96247e-3  # kg/mol; an ideal gas gravity is a molar mass over this
WATER_DENSITY = 999.016  # at 60 F; a liquid's specific gravity is its density over this
ICE_POINT = 273.15

ATM = 101_325.0
BAR = 1e5
PSI = 6894.757293168361
INCH = 0.0254
FOOT = 0.3048
POUND = 0.45359237
RANKINE = 1 / 1.8
DAY = 86_400.0
BARREL = 42 * 231 * INCH**3
CENTIPOISE = 1e-3
GRAM = 1e-3
LB_PER_FT3 = POUND / FOOT**3
SCF_PER_STB = FOOT**3 / BARREL
BTU_PER_LB_F = 4186.8
BTU_PER_H_FT_F = 1.730734666

# The standard conditions of the oil field's correlations.
STANDARD_PRESSURE = 14.696 * PSI
STANDARD_TEMPERATURE = 519.67 * RANKINE


def fahrenheit(kelvin: Real) -> Real:
    return kelvin * 1.8 - 459.67


def from_fahrenheit(degrees: Real) -> Real:
    return (degrees + 459.67) / 1.8


def api_gravity(specific_gravity: Real) -> Real:
    return 141.5 / specific_gravity - 131.5
