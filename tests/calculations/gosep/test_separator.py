import gow
from gow.calculations.fluids.library import STANDARD_FLUIDS


def test_standing_on_a_laboratory_separator_test(published):
    result = gow.calculate(
        "separator",
        **STANDARD_FLUIDS["Good Oil No. 4 crude"],
        method="standing",
        stages="114.65 psia @ 75 F; 14.65 psia @ 75 F",
        base_pressure="14.65 psia",
        reservoir_pressure="2634.65 psia",
        reservoir_temperature="220 F",
    )
    source = "Core Laboratories, Good Oil No. 4"
    published(source, "Standing GOR, scf/STB", result.value("total_gor", "scf/STB"), 768, percent=2)
    published(source, "Standing Bo", result.value("formation_volume_factor"), 1.474, percent=1)
