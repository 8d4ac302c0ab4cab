"""A wellstream through a train of separators."""

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Calculation, Solution
from gow.calculations.core.inputs import MethodChoice, Quantity
from gow.calculations.core.methods import Limit, Method
from gow.calculations.core.outputs import Output, PlotOutput, TableOutput
from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.core.rows import Rows
from gow.calculations.core.tables import Column, Table
from gow.calculations.fluids.conditions import PRESSURE, TEMPERATURE
from gow.calculations.fluids.mixture import mixture_inputs, read_mixture, require_plus_properties
from gow.engines.constants import AIR_MOLAR_MASS, GAS_CONSTANT
from gow.engines.separators.standing_katz import density_at
from gow.engines.separators.train import Feed, separate
from gow.units import kinds

STANDING = Method(
    "standing",
    "Standing K-values",
    "Standing, J. Pet. Technol. 31 (1979) 1193; densities by Standing and Katz (1942).",
    (
        Limit("pressure", "Stage pressure", None, 1000, kinds.PRESSURE, "psia", input="stages"),
        Limit("temperature", "Stage temperature", 40, 200, kinds.TEMPERATURE, "F", input="stages"),
    ),
)


def solve(case: Case) -> Solution:
    mixture = read_mixture(case)
    require_plus_properties(case, mixture)
    feed, base = Feed.of(mixture), case.conditions
    pressures, temperatures = case.rows("stages").values()
    case.refuse(
        "stages", "The pressure must fall from stage to stage.", any(np.diff(pressures) >= 0)
    )
    case.use(case.method("method"), pressure=pressures, temperature=temperatures)
    gases, oil = separate(feed, list(zip(pressures, temperatures, strict=True)))
    case.refuse("composition", "This feed leaves no stock-tank oil.", oil.sum() == 0)

    density = feed.standard_density(oil)
    oil_volume = feed.mass(oil) / density
    gas_moles = np.sum(gases, axis=1)
    gas_masses = np.array([feed.mass(gas) for gas in gases])
    gors = gas_moles * GAS_CONSTANT * base.base_temperature / base.base_pressure / oil_volume
    reservoir = case.scalar("reservoir_pressure"), case.scalar("reservoir_temperature")
    feed_volume = feed.mass(feed.moles) / density_at(feed.standard_density(feed.moles), *reservoir)

    def oil_curve() -> Plot:
        trials = np.geomspace(1.2 * pressures[1], 4 * pressures[0], 40)
        later = list(zip(pressures[1:], temperatures[1:], strict=True))
        oils = [separate(feed, [(p, temperatures[0]), *later])[1] for p in trials]
        volumes = [feed.mass(n) / feed.standard_density(n) / feed_volume for n in oils]
        present = Series("Present setting", pressures[0], oil_volume / feed_volume, "marker")
        return Plot(
            Axis("First-stage pressure", kinds.PRESSURE),
            Axis("Stock-tank oil per reservoir volume", kinds.FRACTION),
            [Series("Stock-tank oil", trials, np.array(volumes)), present],
        )

    stages = [
        Column("pressure", "Pressure", pressures, kinds.PRESSURE),
        Column("temperature", "Temperature", temperatures, kinds.TEMPERATURE),
        Column("gor", "GOR", gors, kinds.GAS_LIQUID_RATIO),
        Column("gas_gravity", "Gas gravity", gas_masses / gas_moles / AIR_MOLAR_MASS),
    ]
    return {
        "total_gor": gors.sum(),
        "oil_gravity": density,
        "formation_volume_factor": feed_volume / oil_volume,
        "gas_gravity": gas_masses.sum() / gas_moles.sum() / AIR_MOLAR_MASS,
        "stages": Table(stages),
        **({"oil_curve": oil_curve} if len(pressures) > 1 else {}),
    }


SEPARATOR = Calculation(
    name="separator",
    title="Separator train",
    summary="Gas-oil ratio, stock-tank gravity and shrinkage of a wellstream through its stages.",
    inputs=(
        *mixture_inputs(),
        Rows(
            "stages", "Stages", (PRESSURE, TEMPERATURE), row_label="Stage", most=4, group="Stages"
        ),
        Quantity("reservoir_pressure", "Pressure", kinds.PRESSURE, group="Reservoir"),
        Quantity("reservoir_temperature", "Temperature", kinds.TEMPERATURE, group="Reservoir"),
        MethodChoice("method", "Method", [STANDING], default="standing"),
    ),
    outputs=(
        Output("total_gor", "Total GOR", kinds.GAS_LIQUID_RATIO, headline=True),
        Output("oil_gravity", "Stock-tank gravity", kinds.LIQUID_GRAVITY, headline=True),
        Output("formation_volume_factor", "Bo", kinds.LIQUID_VOLUME_FACTOR, headline=True),
        Output("gas_gravity", "Gas gravity", headline=True),
    ),
    extras=(
        TableOutput("stages", "Stages"),
        PlotOutput("oil_curve", "Stock-tank oil against first-stage pressure"),
    ),
    solve=solve,
    pointwise=True,
    example_fluid="Good Oil No. 4 crude",
    example={
        "stages": "100 psig @ 75 F; 0 psig @ 75 F",
        "reservoir_pressure": "2620 psig",
        "reservoir_temperature": "220 F",
    },
)
