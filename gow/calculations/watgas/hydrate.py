"""The conditions at which hydrate forms."""

from dataclasses import replace

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Calculation, Solution
from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import MethodChoice
from gow.calculations.core.methods import Limit, Method
from gow.calculations.core.outputs import Output, PlotOutput
from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.fluids.conditions import PRESSURE, TEMPERATURE
from gow.calculations.fluids.mixture import mixture_inputs, read_mixture
from gow.engines.hydrates import katz
from gow.units import kinds

KATZ = Method(
    "katz",
    "Katz K-values",
    "Carson and Katz, Trans. AIME 146 (1942) 150, as fitted in Sloan, Clathrate Hydrates.",
    (
        Limit("pressure", "Pressure", 100, 2000, kinds.PRESSURE, "psia"),
        Limit("h2s", "H2S content", None, 20, kinds.FRACTION, "%", input="composition"),
    ),
    "n-Butane takes the K-value of ethane, since its own fit collapses above 55 °F.",
)


def solve(case: Case) -> Solution:
    method, gas = case.method("method"), read_mixture(case)
    pressure, temperature = case.optional("pressure"), case.optional("temperature")
    if pressure is None and temperature is None:
        raise InputError("pressure", "Give a pressure, a temperature or both.")
    case.use(method, h2s=gas.fraction("hydrogen_sulfide"))
    no_root = f"{method.title} give no hydrate point here; they hold above 32 °F and 90 psia."
    solution: Solution = {}
    if pressure is not None:
        solution["hydrate_temperature"] = warmest = katz.hydrate_temperature(
            gas.fractions, pressure
        )
        case.use(method, pressure=pressure)
        case.refuse("pressure", no_root, np.isnan(warmest))
    if temperature is not None:
        solution["hydrate_pressure"] = lowest = katz.hydrate_pressure(gas.fractions, temperature)
        if pressure is None:
            case.use(method, pressure=lowest)
            case.refuse("temperature", no_root, np.isnan(lowest))
        else:
            case.unavailable("hydrate_pressure", reason=no_root, where=np.isnan(lowest))
            solution["subcooling"] = warmest - temperature

    def curve() -> Plot:
        pressures = np.geomspace(katz.LOWEST_PRESSURE, katz.HIGHEST_PRESSURE / 2, 60)
        line = Series(
            "Hydrate curve", katz.hydrate_temperature(gas.fractions, pressures), pressures
        )
        x = warmest if temperature is None else temperature
        point = Series("Operating point", x, lowest if pressure is None else pressure, "marker")
        return Plot(
            Axis("Temperature", kinds.TEMPERATURE), Axis("Pressure", kinds.PRESSURE), [line, point]
        )

    return solution | {"curve": curve}


HYDRATE = Calculation(
    name="hydrate",
    title="Hydrates",
    summary="The temperature and pressure at which hydrate forms in a gas with free water.",
    inputs=(
        *mixture_inputs(),
        replace(PRESSURE, optional=True),
        replace(TEMPERATURE, optional=True),
        MethodChoice("method", "Method", [KATZ], default="katz"),
    ),
    outputs=(
        Output("hydrate_temperature", "Hydrate temperature", kinds.TEMPERATURE, headline=True),
        Output("hydrate_pressure", "Hydrate pressure", kinds.PRESSURE, headline=True),
        Output("subcooling", "Subcooling", kinds.TEMPERATURE_DIFFERENCE, headline=True),
    ),
    extras=(PlotOutput("curve", "Hydrate curve"),),
    solve=solve,
    example_fluid="Rich field gas",
    example={"pressure": "900 psia", "temperature": "50 F"},
)
