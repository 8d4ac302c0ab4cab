import gow
from gow.calculations.fluids.library import STANDARD_FLUIDS


def test_katz_on_the_textbook_gas(published):
    gas = STANDARD_FLUIDS["Rich field gas"]
    result = gow.calculate("hydrate", **gas, temperature="50 F", method="katz")
    pressure = result.value("hydrate_pressure", "psia")
    published(
        "GPSA Engineering Data Book, measured", "Katz pressure, psia", pressure, 325, percent=2
    )
