import pytest

import gow


def test_the_gas_example_of_aga3_part_4(published):
    result = gow.calculate(
        "aga3",
        fluid="custom_gas",
        pressure="13.7895 bara",
        temperature="-17.78 C",
        pipe_diameter="102.270 mm",
        bore="67.667 mm",
        differential_pressure="139.877 mbar",
        density="32.783 kg/m3",
        viscosity="0.013520 cP",
        isentropic_exponent=1.3198,
    )
    source = "AGA Report No. 3 (1992), Part 4, example 3"
    published(source, "Cd", result.value("discharge_coefficient"), 0.6054364, absolute=5e-7)
    published(source, "Mass flow, kg/h", result.value("mass_flow", "kg/h"), 8306.9856, percent=2e-4)


@pytest.mark.parametrize("standard", ["aga3", "iso5167"])
def test_the_three_unknowns_agree(standard):
    run = {
        "gas_gravity": 0.6,
        "pressure": "50 bara",
        "temperature": "40 C",
        "pipe_diameter": "4 in",
    }
    flow = gow.calculate(standard, **run, bore="2 in", differential_pressure="300 mbar")
    run["mass_flow"] = (flow.value("mass_flow", "kg/s"), "kg/s")
    bore = gow.calculate(standard, **run, differential_pressure="300 mbar").value("bore", "in")
    drop = gow.calculate(standard, **run, bore="2 in").value("differential_pressure", "mbar")
    assert (bore, drop) == pytest.approx((2, 300), rel=1e-9)
