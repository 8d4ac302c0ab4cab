"""ISO 5167 flow on many rows through gow.calculate, beside a loop over fluids and pyaga8.

Times are per row. The loops run on a sample of the rows, on which the answers must also agree.
"""

import numpy as np
import pyaga8
from fluids.flow_meter import differential_pressure_meter_solver
from harness import best_of, report

import gow

SAMPLE = 10_000
PIPE, BORE = 0.15408, 0.08
PIPE_EXPANSION, PLATE_EXPANSION = 1.116e-5, 1.665e-5
GAS = {"methane": 0.9, "ethane": 0.05, "propane": 0.015, "nitrogen": 0.025, "carbon_dioxide": 0.01}
RANGES = {
    "pressure": (40e5, 80e5, "Pa"),
    "temperature": (280, 320, "K"),
    "differential_pressure": (2e3, 50e3, "Pa"),
    "viscosity": (1.1e-5, 1.4e-5, "Pa*s"),
    "density": (30, 70, "kg/m3"),
    "isentropic_exponent": (1.28, 1.42, ""),
}


def by_fluids(pressure, temperature, differential, viscosity, density, exponent):
    return differential_pressure_meter_solver(
        D=PIPE * (1 + PIPE_EXPANSION * (temperature - 293.15)),
        D2=BORE * (1 + PLATE_EXPANSION * (temperature - 293.15)),
        P1=pressure,
        P2=pressure - differential,
        rho=density,
        mu=viscosity,
        k=exponent,
        meter_type="ISO 5167 orifice",
        taps="flange",
    )


def by_pyaga8_and_fluids():
    composition, detail = pyaga8.Composition(), pyaga8.Detail()
    for name, fraction in GAS.items():
        setattr(composition, name, fraction)
    detail.set_composition(composition)

    def flow(pressure, temperature, differential):
        detail.pressure, detail.temperature = pressure / 1e3, temperature
        detail.calc_density()
        detail.calc_properties()
        # Neither package has a viscosity, so this loop is spared one; GOW works it out.
        return by_fluids(
            pressure, temperature, differential, 1.25e-5, detail.d * detail.mm, detail.kappa
        )

    return flow


def compare(what, count, names, fluid, peer, peer_flow, tolerance):
    random = np.random.default_rng(1)
    columns = {name: (random.uniform(*RANGES[name][:2], count), RANGES[name][2]) for name in names}
    sample = np.column_stack([values[:SAMPLE] for values, _ in columns.values()]).tolist()

    def ours():
        sizes = {"pipe_diameter": (PIPE, "m"), "bore": (BORE, "m")}
        return gow.calculate("iso5167", **fluid, **sizes, **columns).value("mass_flow", "kg/s")

    def theirs():
        return [peer_flow(*row) for row in sample]

    np.testing.assert_allclose(ours()[:SAMPLE], theirs(), rtol=tolerance)
    report(f"{count:,} rows, {what}", best_of(ours) / count, peer, best_of(theirs) / SAMPLE)


if __name__ == "__main__":
    names = list(RANGES)
    compare("given properties", 10**6, names, {"fluid": "custom_gas"}, "fluids", by_fluids, 1e-9)
    peer = "pyaga8 and fluids", by_pyaga8_and_fluids()
    compare("AGA-8 properties", 10**5, names[:3], {"composition": GAS}, *peer, 2e-4)
