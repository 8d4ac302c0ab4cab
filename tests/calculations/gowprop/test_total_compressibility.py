import numpy as np
import pytest

import gow

HP = "HP-41 Petroleum Fluids Pac"
ZONE = {
    "oil_gravity": "39.8 API",
    "gas_gravity": 0.83,
    "initial_gor": "460 scf/STB",
    "temperature": "155 F",
    "pressure": "2000 psia",
    "salinity": "10000 ppm",
    "porosity": "22 %",
    "oil_saturation": "65 %",
    "water_saturation": "35 %",
}
NO_OIL = {"oil_gravity": None, "initial_gor": None, "oil_saturation": 0}


def zone(**changes):
    return gow.calculate("total_compressibility", **ZONE | changes)


def test_the_oil_zone_of_the_hp_manual(published):
    result = zone(
        pressure=([1000, 2000], "psia"),
        oil_saturation=([53, 65], "%"),
        gas_saturated=True,
        separator_pressure="125 psia",
        separator_temperature="100 F",
        gor_method="vasquez_beggs",
        fvf_method="vasquez_beggs",
        water_compressibility_method="meehan",
        z_method="dpr",
        pseudocritical_temperature="429 R",
        pseudocritical_pressure="664 psia",
    )
    below, above = result.value("total_compressibility", "1/psi")
    # The manual takes Bg at 14.65 psia without restating Rs on that base, which costs 0.2 %.
    published(HP, "Total compressibility below Pb, 1/psi", below, 433.73e-6, percent=0.3)
    published(HP, "Total compressibility above Pb, 1/psi", above, 14.532e-6, percent=0.01)


def test_the_rocks_of_the_hp_manual(published):
    got = zone(porosity=([20, 14], "%")).value("rock_compressibility", "1/psi")
    published(HP, "Rock compressibility, 1/psi", got, [3.6468e-6, 4.2286e-6], percent=0.005)


def test_a_gas_zone_needs_no_oil_and_agrees_with_the_other_pages():
    state = {"pressure": ZONE["pressure"], "temperature": ZONE["temperature"]}
    gas = gow.calculate("gas", gas_gravity=0.83, co2="5 %", **state).value("compressibility")
    water = gow.calculate("water", salinity="1 %", **state).value("compressibility")
    result = zone(**NO_OIL, co2="5 %", porosity=None, rock_compressibility="1e-9 1/Pa")
    assert result.value("total_compressibility") == pytest.approx(0.65 * gas + 0.35 * water + 1e-9)
    assert not result.notices


def test_an_aquifer_needs_neither_oil_nor_gas():
    result = zone(**NO_OIL, gas_gravity=None, water_saturation=1)
    assert list(result.table("contributions").column("part")) == ["Water", "Rock"]


def test_the_contributions_add_up():
    result = zone(pressure="1000 psia", oil_saturation="53 %")
    terms = result.table("contributions").column("contribution")
    assert terms.sum() == pytest.approx(result.value("total_compressibility"))
    assert len(terms) == 4


def test_the_curve_jumps_at_the_bubble_point():
    result = zone()
    curve = result.extra("depletion").series[0]
    at = np.searchsorted(curve.x, result.value("bubble_point"))
    assert curve.y[at - 1] > 5 * curve.y[at]


def test_overfilled_pores_are_refused():
    with pytest.raises(gow.InputError, match="more than all the pores"):
        zone(oil_saturation="70 %")


def test_free_gas_above_the_bubble_point_is_noticed():
    assert [notice.input for notice in zone(oil_saturation="60 %").notices] == ["oil_saturation"]
    assert not zone(oil_saturation="70 %", water_saturation="30 %").notices
