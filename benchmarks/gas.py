"""Z on 100,000 points through gow.calculate, beside pyrestoolbox and a bare pyaga8 loop."""

import numpy as np
import pyaga8
from harness import best_of, report
from pyrestoolbox import gas as peer

import gow

PSIA = np.linspace(200, 8000, 100_000)
FRACTIONS = {
    "methane": 0.9,
    "ethane": 0.05,
    "propane": 0.01,
    "nitrogen": 0.03,
    "carbon_dioxide": 0.01,
}


def ours(**gas):
    return gow.calculate("gas", **gas, pressure=(PSIA, "psia"), temperature="200 F").value("z")


def by_pyrestoolbox():
    return peer.gas_z(p=PSIA, sg=0.7, degf=200, zmethod="DAK", cmethod="SUT")


def by_pyaga8():
    composition, detail, found = pyaga8.Composition(), pyaga8.Detail(), []
    for name, fraction in FRACTIONS.items():
        setattr(composition, name, fraction)
    detail.set_composition(composition)
    for pressure in (PSIA * 6.894757293168361).tolist():
        detail.pressure, detail.temperature = pressure, 659.67 / 1.8
        detail.calc_density()
        detail.calc_properties()
        found.append(detail.z)
    return np.array(found)


for title, gas, name, other in [
    (
        "DAK",
        {"gas_gravity": 0.7, "pseudocritical_method": "sutton"},
        "pyrestoolbox",
        by_pyrestoolbox,
    ),
    ("AGA-8 DETAIL", {"composition": FRACTIONS}, "bare pyaga8 loop", by_pyaga8),
]:
    np.testing.assert_allclose(ours(**gas), other(), rtol=1e-4)
    seconds = best_of(lambda gas=gas: ours(**gas))
    report(f"{title}, a point", seconds / PSIA.size, name, best_of(other) / PSIA.size)
