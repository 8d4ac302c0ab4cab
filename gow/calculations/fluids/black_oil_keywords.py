"""A black-oil table as the keywords that ECLIPSE and OPM Flow read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from gow.calculations.core.offers import SaveText
from gow.calculations.core.outputs import OfferOutput
from gow.calculations.fluids.black_oil_table import BlackOilTable
from gow.engines.constants import BAR, CENTIPOISE, LB_PER_FT3, PSI, SCF_PER_STB
from gow.units.display import Display
from gow.version import __version__

KEYWORDS_OFFER = OfferOutput("keywords", "Save simulator keywords")

_WIDTH = 15


class WaterPvt(NamedTuple):
    """Water at one reference pressure, in SI."""

    pressure: float
    volume_factor: float
    compressibility: float
    viscosity: float
    viscosibility: float  # the relative rise of viscosity with pressure


class SurfaceDensities(NamedTuple):
    oil: float
    water: float
    gas: float


class _Unit(NamedTuple):
    name: str
    size: float  # in SI


class _Units(NamedTuple):
    name: str
    pressure: _Unit
    gor: _Unit
    liquid_factor: _Unit
    gas_factor: _Unit
    per_pressure: _Unit
    density: _Unit
    viscosity: _Unit = _Unit("cP", CENTIPOISE)


_UNITS = {
    "field": _Units(
        "FIELD",
        _Unit("psia", PSI),
        _Unit("Mscf/stb", 1000 * SCF_PER_STB),
        _Unit("rb/stb", 1.0),
        _Unit("rb/Mscf", 1 / (1000 * SCF_PER_STB)),
        _Unit("1/psi", 1 / PSI),
        _Unit("lb/ft3", LB_PER_FT3),
    ),
    "si": _Units(
        "METRIC",
        _Unit("bara", BAR),
        _Unit("sm3/sm3", 1.0),
        _Unit("rm3/sm3", 1.0),
        _Unit("rm3/sm3", 1.0),
        _Unit("1/bar", 1 / BAR),
        _Unit("kg/m3", 1.0),
    ),
}


def simulator_keywords(
    table: BlackOilTable,
    display: Display,
    water: WaterPvt | None = None,
    densities: SurfaceDensities | None = None,
    remarks: Iterable[str] = (),
) -> SaveText:
    """PVTO and PVDG, and PVTW and DENSITY if given: FIELD or METRIC, as the display is.

    The table needs a row above its bubble point, from which a simulator scales the other branches.
    """
    units = _UNITS[display.units.name]
    heading = [
        f"Written by GOW {__version__} for the PROPS section of a deck in {units.name} units.",
        f"Surface volumes are at {display.base}.",
        *remarks,
    ]
    blocks = [[f"-- {_ascii(line)}" for line in heading], _pvto(table, units), _pvdg(table, units)]
    if water:
        columns = {
            "Pressure": units.pressure,
            "Bw": units.liquid_factor,
            "Cw": units.per_pressure,
            "Viscosity": units.viscosity,
            "Viscosibility": units.per_pressure,
        }
        blocks.append([*_header("PVTW", columns), f"{_row(water, columns)} /"])
    if densities:
        columns = dict.fromkeys(("Oil", "Water", "Gas"), units.density)
        blocks.append([*_header("DENSITY", columns), f"{_row(densities, columns)} /"])
    return SaveText(".inc", "\n\n".join("\n".join(block) for block in blocks) + "\n")


def _pvto(table: BlackOilTable, units: _Units) -> list[str]:
    """A record for each saturated row. The last goes on with the rows above the bubble point."""
    columns = {
        "Rs": units.gor,
        "Pressure": units.pressure,
        "Bo": units.liquid_factor,
        "Viscosity": units.viscosity,
    }
    lines = _header("PVTO", columns)
    rows = zip(table.pressure, table.oil_volume_factor, table.oil_viscosity, strict=True)
    for index, row in enumerate(rows):
        gor = table.solution_gor[index] if index <= table.bubble_row else None
        ends_record = index < table.bubble_row or index == len(table.pressure) - 1
        lines.append(_row((gor, *row), columns) + " /" * ends_record)
    return [*lines, "/"]


def _pvdg(table: BlackOilTable, units: _Units) -> list[str]:
    columns = {"Pressure": units.pressure, "Bg": units.gas_factor, "Viscosity": units.viscosity}
    rows = zip(table.pressure, table.gas_volume_factor, table.gas_viscosity, strict=True)
    lines = [_row(row, columns) for row in rows if np.isfinite(row).all()]
    return [*_header("PVDG", columns), *lines, "/"]


def _header(keyword: str, columns: dict[str, _Unit]) -> list[str]:
    titles = columns.keys(), [unit.name for unit in columns.values()]
    return [keyword, *("--" + "".join(word.rjust(_WIDTH) for word in line) for line in titles)]


def _row(values: Sequence[float | None], columns: dict[str, _Unit]) -> str:
    pairs = zip(values, columns.values(), strict=True)
    cells = ("" if value is None else f"{value / unit.size:.7g}" for value, unit in pairs)
    return "  " + "".join(cell.rjust(_WIDTH) for cell in cells)


def _ascii(text: str) -> str:
    """Simulators differ in what else they read, even in a comment."""
    return text.replace("³", "3").encode("ascii", "ignore").decode()
