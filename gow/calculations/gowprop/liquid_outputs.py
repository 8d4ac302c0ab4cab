"""The outputs that the pages for oil, water and solutions have in common."""

from gow.calculations.core.declaration import Solution
from gow.calculations.core.outputs import Output
from gow.engines.gas.pseudocritical import Criticals
from gow.numeric import Real
from gow.units import kinds

THERMAL, CRITICAL = "Thermal and surface", "Corresponding states"

THERMAL_OUTPUTS = (
    Output("cp", "Cp", kinds.SPECIFIC_HEAT, group=THERMAL),
    Output("thermal_conductivity", "Thermal conductivity", kinds.CONDUCTIVITY, group=THERMAL),
    Output("surface_tension", "Surface tension", kinds.SURFACE_TENSION, group=THERMAL),
)


def critical_outputs(help: str) -> tuple[Output, ...]:
    """`help` says what the critical point is that of."""
    return (
        Output(
            "critical_temperature",
            "Critical temperature",
            kinds.ABSOLUTE_TEMPERATURE,
            group=CRITICAL,
            help=help,
        ),
        Output("critical_pressure", "Critical pressure", kinds.PRESSURE, group=CRITICAL, help=help),
        Output("reduced_temperature", "Reduced temperature", group=CRITICAL),
        Output("reduced_pressure", "Reduced pressure", group=CRITICAL),
    )


def critical_values(criticals: Criticals, pressure: Real, temperature: Real) -> Solution:
    reduced_pressure, reduced_temperature = criticals.reduce(pressure, temperature)
    return {
        "critical_temperature": criticals.temperature,
        "critical_pressure": criticals.pressure,
        "reduced_temperature": reduced_temperature,
        "reduced_pressure": reduced_pressure,
    }
