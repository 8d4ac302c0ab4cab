import numpy as np
import pytest
from CoolProp import CoolProp

from gow.engines.constants import GAS_CONSTANT
from gow.engines.equilibrium.cubic import PENG_ROBINSON, SOAVE_REDLICH_KWONG, Cubic, Root

FEED = np.array([0.7, 0.2, 0.1])


def both(backend, form):
    state = CoolProp.AbstractState(backend, "Methane&Propane&CarbonDioxide")
    state.set_mole_fractions(list(FEED))
    state.set_binary_interaction_double(0, 2, "kij", 0.1)
    keys = CoolProp.iT_critical, CoolProp.iP_critical, CoolProp.iacentric_factor
    constants = (np.array([state.get_fluid_constant(i, key) for i in range(3)]) for key in keys)
    return state, Cubic(form, *constants, np.array([[0, 0, 0.1], [0, 0, 0], [0.1, 0, 0]]))


@pytest.mark.parametrize(("backend", "form"), [("PR", PENG_ROBINSON), ("SRK", SOAVE_REDLICH_KWONG)])
def test_a_mixture_agrees_with_coolprop(published, backend, form):
    state, cubic = both(backend, form)
    state.specify_phase(CoolProp.iphase_gas)
    state.update(CoolProp.PT_INPUTS, 8e6, 330.0)
    phase = cubic.phase(FEED, 8e6, 330.0)
    phi = [state.fugacity_coefficient(i) for i in range(3)]
    published("CoolProp", f"{backend} Z", phase.z, state.compressibility_factor(), percent=0.01)
    published(
        "CoolProp", f"{backend} fugacity coefficients", np.exp(phase.ln_phi), phi, percent=0.01
    )


@pytest.mark.parametrize("root", Root)
def test_arrays_give_what_single_points_do(root):
    _, cubic = both("PR", PENG_ROBINSON)
    pressures, temperatures = np.geomspace(1e2, 1e8, 13)[:, None], np.linspace(120, 400, 9)
    together = cubic.phase(FEED, pressures, temperatures, root).ln_phi
    alone = [[cubic.phase(FEED, p, t, root).ln_phi for t in temperatures] for (p,) in pressures]
    np.testing.assert_allclose(together, alone, rtol=1e-9, atol=1e-11)


def test_the_liquid_root_keeps_its_digits_in_a_vacuum():
    _, cubic = both("PR", PENG_ROBINSON)
    pressures = np.array([1e-9, 1e-3, 10.0])
    volumes = cubic.phase(FEED, pressures, 150.0, Root.LIQUID).z * GAS_CONSTANT * 150 / pressures
    assert volumes == pytest.approx(volumes[0], rel=1e-7)
