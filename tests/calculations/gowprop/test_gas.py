import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

import gow
from gow.calculations.fluids.library import STANDARD_FLUIDS

AMARILLO, GULF_COAST = STANDARD_FLUIDS["Amarillo gas"], STANDARD_FLUIDS["Gulf Coast gas"]
STATE = {"pressure": "1000 psia", "temperature": "100 F"}
Z_METHODS = ["aga8_detail", "gerg2008", "dak", "dpr", "hall_yarborough", "redlich_kwong"]
HP = "HP-41 Petroleum Fluids Pac"


@pytest.mark.parametrize(("method", "z"), [("aga8_detail", 0.847589), ("gerg2008", 0.847953)])
def test_the_gulf_coast_gas_of_nist(published, method, z):
    result = gow.calculate(
        "gas", **GULF_COAST, pressure="6 MPa", temperature="0 C", z_method=method
    )
    published("NIST AGA8 test tables", f"Z, {method}", result.value("z"), z, absolute=1e-6)


def test_the_speed_of_sound_of_nist(published):
    result = gow.calculate("gas", **GULF_COAST, pressure="5 MPa", temperature="0 C")
    speed = result.value("speed_of_sound", "m/s")
    published("NIST AGA8 test tables", "Speed of sound, m/s", speed, 399.337, absolute=1e-3)


def test_the_sour_gas_of_the_hp_manual(published):
    result = gow.calculate(
        "gas",
        gas_gravity=0.74,
        n2="2 %",
        co2="1 %",
        h2s="7 %",
        z_method="dpr",
        pressure="125 atm",
        temperature="618 R",
    )
    critical = result.value("pseudocritical_temperature", "R")
    published(HP, "Sour pseudo-critical temperature, R", critical, 391.1895, percent=0.1)
    published(HP, "Lee viscosity, cP", result.value("viscosity", "cP"), 0.0164, percent=0.5)


@pytest.mark.parametrize(
    ("method", "limit"), [("dpr", 0.02), ("dak", 0.5), ("hall_yarborough", 0.5)]
)
def test_the_chart_fits_on_an_example_of_the_hp_manual(published, method, limit):
    result = gow.calculate(
        "gas",
        gas_gravity=0.7,
        z_method=method,
        pressure="6340 psia",
        temperature="150 C",
        pseudocritical_temperature="383 R",
        pseudocritical_pressure="45.4 atm",
    )
    published(HP, f"Z, {method}", result.value("z"), 1.1248, percent=limit)


@pytest.mark.parametrize(
    ("fluid", "inputs"),
    [
        ("Nitrogen", {"fluid": "nitrogen"}),
        ("Air", {"fluid": "air"}),
        ("Methane", {"composition": "C1=1"}),
    ],
)
@pytest.mark.parametrize(
    ("name", "key", "limit"),
    [
        ("density", "D", 1.2),
        ("viscosity", "V", 6),
        ("cp", "C", 2),
        ("thermal_conductivity", "L", 12),
    ],
)
def test_pure_gases_against_reference_equations(published, fluid, inputs, name, key, limit):
    result = gow.calculate("gas", **inputs, pressure="50 bara", temperature="320 K")
    reference = PropsSI(key, "P", 50e5, "T", 320, fluid)
    published("CoolProp 8.1", f"{fluid} {name}, SI", result.value(name), reference, percent=limit)


@pytest.mark.parametrize("method", Z_METHODS)
@given(bar=st.floats(2, 500), kelvin=st.floats(260, 420))
def test_derived_properties_follow_from_the_density(method, bar, kelvin):
    result = gow.calculate(
        "gas",
        **AMARILLO,
        z_method=method,
        pressure=(bar * np.array([1, 1.0001, 0.9999, 1, 1]), "bara"),
        temperature=(kelvin + np.array([0, 0, 0, 0.2, -0.2]), "K"),
    )
    density, cp = result.value("density"), result.value("cp")
    dp, volume = 2e-4 * bar * 1e5, 1 / density
    slope = (density[1] - density[2]) / dp / density[0]
    assert result.value("compressibility")[0] == pytest.approx(slope, rel=1e-5)
    # (dCp/dP) at constant T is -T (d2v/dT2) at constant P.
    curvature = (volume[3] - 2 * volume[0] + volume[4]) / 0.2**2
    assert (cp[1] - cp[2]) / dp == pytest.approx(-kelvin * curvature, rel=0.02, abs=2e-6)


@pytest.mark.parametrize("method", Z_METHODS[2:])
def test_density_rises_with_pressure_even_far_outside_the_range(method):
    result = gow.calculate(
        "gas",
        gas_gravity=0.7,
        z_method=method,
        pseudocritical_temperature="200 K",
        pseudocritical_pressure="50 bara",
        pressure=(np.geomspace(0.01, 1500, 400), "bara"),
        temperature=(np.array([[190], [205], [212], [240], [600]]), "K"),
    )
    assert np.all(np.diff(result.value("density")) > 0)


def test_pseudopressure_is_the_integral_of_its_definition():
    pressures = np.linspace(1, 4e7, 4001)
    gas = {"gas_gravity": 0.7, "temperature": "350 K"}
    along = gow.calculate("gas", **gas, pressure=(pressures, "Pa"))
    integrand = 2 * pressures / (along.value("viscosity") * along.value("z"))
    integral = np.sum((integrand[1:] + integrand[:-1]) / 2 * np.diff(pressures))
    top = gow.calculate("gas", **gas, pressure="40 MPa").value("pseudopressure")
    assert top == pytest.approx(integral, rel=1e-5)


def test_hexanes_plus_follow_the_chosen_split():
    lumped = gow.calculate("gas", composition="C1=99, C6+=1", c6_split="50/50/0", **STATE)
    spelled_out = gow.calculate("gas", composition="C1=99, C6=0.5, C7=0.5", **STATE)
    assert lumped.value("z") == pytest.approx(spelled_out.value("z"), rel=1e-12)
    unsaid = gow.calculate("gas", composition="C1=99, C6+=1", **STATE)
    assert any("60 % hexane" in notice.message for notice in unsaid.notices)


def test_a_method_that_needs_a_composition_says_so():
    with pytest.raises(gow.InputError, match="needs a composition") as refusal:
        gow.calculate("gas", gas_gravity=0.7, z_method="gerg2008", **STATE)
    assert refusal.value.input == "z_method"
