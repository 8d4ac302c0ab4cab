"""Oil properties and a black-oil table through gow.calculate, beside pyrestoolbox.

GOW works out every output of the page; the peer is asked only for Rs, Bo and viscosity. Its Bo
is another fit of Standing's chart, which accounts for the difference between the two.
"""

import warnings

import numpy as np
from harness import best_of, report
from pyrestoolbox import oil as peer
from pyrestoolbox import simtools

import gow

PSIA = np.linspace(200, 2200, 10_000)
OIL = {
    "oil_gravity": "35 API",
    "gas_gravity": 0.8,
    "initial_gor": "600 scf/STB",
    "temperature": "170 F",
    "viscosity_method": "beggs_robinson",
}


def ours():
    result = gow.calculate("oil", **OIL, pressure=(PSIA, "psia"))
    return result.value("formation_volume_factor"), result.value("viscosity", "cP")


def by_pyrestoolbox():
    bubble, found = peer.oil_pbub(api=35, degf=170, rsb=600, sg_g=0.8, pbmethod="STAN"), []
    for p in PSIA.tolist():
        state = {"p": p, "pb": bubble, "degf": 170}
        rs = peer.oil_rs(**state, api=35, sg_sp=0.8, rsb=600, rsmethod="STAN", pbmethod="STAN")
        bo = peer.oil_bo(**state, rs=rs, rsb=600, sg_o=141.5 / 166.5, sg_g=0.8, bomethod="STAN")
        found.append((bo, peer.oil_viso(**state, api=35, rs=rs)))
    return np.transpose(found)


def our_table():
    return gow.calculate("black_oil", **OIL, pressure="3000 psia", rows=20).extra("keywords")


def peer_table():
    return simtools.make_bot_og(pi=3000, api=35, degf=170, sg_g=0.8, pmax=5000, rsb=600, nrows=20)


if __name__ == "__main__":
    warnings.filterwarnings("ignore", module="pyrestoolbox")
    difference = np.max(np.abs(np.array(ours()) / by_pyrestoolbox() - 1))
    print(f"Largest difference in Bo or viscosity: {difference:.2%}")
    report("Oil at 10,000 pressures", best_of(ours), "pyrestoolbox", best_of(by_pyrestoolbox, 2))
    report("Black-oil table of 20 rows", best_of(our_table), "pyrestoolbox", best_of(peer_table, 2))
