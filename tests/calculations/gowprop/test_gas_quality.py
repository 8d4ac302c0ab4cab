import pytest

import gow

EXAMPLE_1 = "C1=0.933212, C2=0.025656, C3=0.015368, N2=0.01035, CO2=0.015414"
EXAMPLE_2 = {"C1": 0.931819, "C2": 0.025618, "H2O": 0.016837, "N2": 0.010335, "CO2": 0.015391}
ISO = "ISO 6976:2016, Annex D"


def quality(composition, temperature, **inputs):
    base = {"base_pressure": "101.325 kPa", "base_temperature": temperature}
    return gow.calculate("gas_quality", composition=composition, **base, **inputs)


def test_the_first_example_of_the_standard(published):
    result = quality(EXAMPLE_1, "15 C")
    published(ISO, "Z at base, example 1", result.value("base_z"), 0.99776224, absolute=1e-8)
    gross = result.value("gross_heating_value", "MJ/Sm3")
    published(ISO, "Gross heating value, example 1, MJ/m3", gross, 38.410611, absolute=2e-6)


def test_the_wet_example_of_the_standard(published):
    gross = quality(EXAMPLE_2, "60 F").value("gross_heating_value", "MJ/Sm3")
    published(ISO, "Gross heating value, example 2, MJ/m3", gross, 36.874304, absolute=2e-6)


def test_saturating_a_gas_is_adding_its_water():
    dry = {name: x for name, x in EXAMPLE_2.items() if name != "H2O"}
    water = 1.768 / 101.325  # vapor pressure at 60 F, kPa
    wet = {name: x / sum(dry.values()) * (1 - water) for name, x in dry.items()} | {"H2O": water}
    expected = quality(wet, "60 F").value("gross_heating_value")
    for gas in (dry, EXAMPLE_2):
        assert quality(gas, "60 F").value("saturated_heating_value") == pytest.approx(
            expected, rel=2e-5
        )


def test_yields_of_pure_components(published):
    got = [
        1e3
        / gow.calculate("gas_quality", composition={name: 1}).value("ethane_plus_yield", "gal/Mscf")
        for name in ("C2", "C3", "nC4", "iC5", "C6")
    ]
    expected = [37.488, 36.391, 31.801, 27.414, 24.380]
    published("GPA 2145-16", "Gas per gallon of liquid, ft3", got, expected, percent=0.7)


def test_a_plus_fraction_as_heavy_as_octane_burns_like_it():
    lumped = quality("C1=99, C7+=1", "15 C", plus_molar_mass=114.22852)
    assert lumped.value("wobbe_index") == pytest.approx(
        quality("C1=99, C8=1", "15 C").value("wobbe_index")
    )


def test_a_base_outside_the_standard_gets_a_notice():
    assert "Base temperature" in quality(EXAMPLE_1, "25 C").notices[0].message
