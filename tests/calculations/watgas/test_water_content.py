import pytest
from hypothesis import given
from hypothesis import strategies as st

import gow

METHANE = {"composition": "C1=1"}


def saturated(psia, fahrenheit, **inputs):
    state = {"pressure": (psia, "psia"), "temperature": (fahrenheit, "F")}
    return gow.calculate("water_content", **state, **inputs)


def pounds(*state, **inputs):
    return saturated(*state, **inputs).value("water_content", "lb/MMscf")


@pytest.mark.parametrize(
    ("source", "gas", "bars", "kelvin", "measured", "percent"),
    [
        ("Olds (1942)", "methane", 417.93, 344.26, 0.00189, 6),
        ("Wiebe and Gaddy (1941)", "CO2", 202.65, 304.19, 0.0041878, 10),
        ("Selleck et al. (1952)", "H2S", 13.79, 310.93, 0.006, 12),
    ],
)
def test_measured_water_contents(published, source, gas, bars, kelvin, measured, percent):
    result = gow.calculate(
        "water_content", composition={gas: 1}, pressure=(bars, "bara"), temperature=(kelvin, "K")
    )
    found = result.value("water_mole_fraction")
    published(source, f"Mole fraction of water in {gas}", found, measured, percent=percent)


@pytest.mark.parametrize(
    ("method", "gas", "psia", "fahrenheit", "expected"),
    [
        ("bukacek", "C1=1", 1000, 100, 60.42),
        ("bukacek", "C1=1", 1000, 150, 220.07),
        ("soreide_whitson", "C1=1", 1000, 100, 58.36),
        ("soreide_whitson", "C1=1", 900, 40, 8.80),
        ("soreide_whitson", "C1=80, CO2=20", 1500, 120, 86.6),
        ("maddox", "C1=80, CO2=20", 1500, 120, 83.6),
        ("maddox", "C1=80, H2S=20", 1500, 120, 104.5),
    ],
)
def test_each_method(method, gas, psia, fahrenheit, expected):
    found = pounds(psia, fahrenheit, composition=gas, method=method)
    assert found == pytest.approx(expected, rel=0.005)


@given(
    method=st.sampled_from(["bukacek", "soreide_whitson", "maddox"]),
    psia=st.floats(50, 5000),
    fahrenheit=st.floats(81, 159),
    salinity=st.floats(0, 0.2),
)
def test_a_saturated_gas_is_at_its_dew_point(method, psia, fahrenheit, salinity):
    gas = {"gas_gravity": 0.8, "co2": 0.1, "h2s": 0.05, "method": method, "salinity": salinity}
    content = (pounds(psia, fahrenheit, **gas), "lb/MMscf")
    result = gow.calculate("water_content", **gas, pressure=(psia, "psia"), water_content=content)
    assert result.value("dew_point", "F") == pytest.approx(fahrenheit, abs=1e-6)


def test_the_default_changes_method_at_five_percent_of_acid_gas():
    gas = {"gas_gravity": 0.7, "h2s": 0.02, "co2": [0.029, 0.03]}
    sweet, sour = pounds(1000, 100, **gas)
    assert sweet == pounds(1000, 100, **gas, method="bukacek")[0]
    assert sour == pounds(1000, 100, **gas, method="soreide_whitson")[1]


def test_a_gravity_stands_in_for_its_composition():
    by_composition = pounds(1500, 120, composition="C1=75, C2=3, C3=1, nC4=1, CO2=10, H2S=10")
    by_gravity = pounds(1500, 120, gas_gravity=0.751, co2=0.1, h2s=0.1)
    assert by_gravity == pytest.approx(by_composition, rel=0.005)


def test_brine_dries_the_gas():
    fresh, salty = pounds(1000, 100, **METHANE, salinity=[0, 0.1])
    assert salty / fresh == pytest.approx(0.938, abs=0.001)


def test_a_standard_volume_holds_more_at_a_higher_base_pressure():
    ratio = pounds(1000, 100, **METHANE, base_pressure="15.025 psia") / pounds(1000, 100, **METHANE)
    assert ratio == pytest.approx(15.025 / 14.696)


@pytest.mark.parametrize(
    ("state", "inputs", "phase", "solid"),
    [
        ((1000, 100), METHANE, "Liquid water", None),
        ((1000, 100), {**METHANE, "salinity": 0.1}, "Brine", None),
        ((1000, 40), METHANE, "Liquid water, metastable", "Hydrate"),
        ((1000, 40), {"gas_gravity": 0.6}, "Liquid water, metastable", "Hydrate"),
        ((50, 20), METHANE, "Liquid water, metastable", "Ice"),
    ],
)
def test_the_phase_that_the_figure_refers_to_is_named(state, inputs, phase, solid):
    result = saturated(*state, **inputs)
    assert result.value("phase") == phase
    named = [n.message.split()[0] for n in result.notices if "is stable here" in n.message]
    assert named == ([solid] if solid else [])


def test_bukacek_warns_of_sour_gas():
    result = saturated(1000, 100, composition="C1=80, H2S=20", method="bukacek")
    assert [notice.input for notice in result.notices] == ["composition"]


@pytest.mark.parametrize(
    ("state", "inputs", "words"),
    [
        ((14.7, 220), METHANE, "boils"),
        ((1000, 200), {"composition": "C1=90, CO2=10", "method": "maddox"}, "tables cover only"),
        ((1000, 100), {**METHANE, "water_content": "7 lb/MMscf"}, "only one"),
    ],
)
def test_what_has_no_answer_is_refused(state, inputs, words):
    with pytest.raises(gow.InputError, match=words):
        saturated(*state, **inputs)
