"""The methods of WatGas, with their sources and ranges."""

from gow.calculations.core.methods import Limit, Method
from gow.calculations.fluids.limits import gas_gravity_limit, pressure_limit, temperature_limit
from gow.engines.liquids.solutions import SOLUTES
from gow.units.kinds import FRACTION, TEMPERATURE


def _content(variable: str, label: str, high: float) -> Limit:
    return Limit(variable, f"{label} content", None, high, FRACTION, "%", input="composition")


def _strengths(**highest: float) -> tuple[Limit, ...]:
    return tuple(
        Limit(name, f"{SOLUTES[name].label} at", None, high, FRACTION, "%", input="concentration")
        for name, high in highest.items()
    )


def _gravity_limits(heaviest: float) -> tuple[Limit, ...]:
    return (
        pressure_limit(100, 4000),
        gas_gravity_limit(0.55, heaviest),
        Limit("uninhibited", "Hydrate temperature over pure water", 32, None, TEMPERATURE, "F"),
    )


_SALINITY = Limit("salinity", "Salinity", None, 25, FRACTION, "%")

# Hydrates

PLATTEEUW = Method(
    "van_der_waals_platteeuw",
    "van der Waals-Platteeuw",
    "van der Waals and Platteeuw, in the form of Munck, Skjold-Jørgensen and Rasmussen, Chem. Eng. "
    "Sci. 43 (1988) 2661, with the Langmuir constants of NeqSim's PVTsim model.",
    (pressure_limit(None, 9000),),
    "Structures I and II, with Soave-Redlich-Kwong fugacities. Structure H is left out.",
)
KATZ = Method(
    "katz",
    "Katz K-values",
    "Carson and Katz, Trans. AIME 146 (1942) 150, as fitted in Sloan, Clathrate Hydrates.",
    (pressure_limit(100, 2000), _content("h2s", "H2S", 20), _content("propane", "Propane", 30)),
    "n-Butane takes the K-value of ethane, since its own fit collapses above 55 °F.",
)
BERGE = Method(
    "berge",
    "Berge",
    "Berge, SPE 15306 (1986).",
    _gravity_limits(1.0),
    "For sweet gas. Its signs are restored from a garbled copy and checked against measurements.",
)
TOWLER_MOKHATAB = Method(
    "towler_mokhatab",
    "Towler-Mokhatab",
    "Towler and Mokhatab (2005).",
    _gravity_limits(1.0),
    "For sweet gas. It is 6 K too warm for methane.",
)
MOTIEE = Method(
    "motiee",
    "Motiee",
    "Motiee, Hydrocarbon Processing 70(7) (1991) 98.",
    _gravity_limits(0.9),
    "For sweet gas, on which it is 2 K too cold.",
)
HU_LEE_SUM = Method(
    "hu_lee_sum",
    "Hu-Lee-Sum water activity",
    "Hu, Lee and Sum, AIChE Journal (2017, 2018).",
    (*_strengths(methanol=60, meg=70, deg=50, teg=50), _SALINITY),
    "Salt is taken as sodium chloride.",
)
ISENTHALPIC = Method(
    "isenthalpic",
    "Isenthalpic expansion",
    "The Joule-Thomson coefficient of the gas's equation of state, integrated over pressure.",
    note="The gas has slowed down again. In the jet of the choke it is colder.",
)

# Inhibitors

NIELSEN_BUCKLIN = Method(
    "nielsen_bucklin",
    "Nielsen-Bucklin",
    "Nielsen and Bucklin (1983).",
    (*_strengths(methanol=50, meg=50, deg=50, teg=50), _SALINITY),
    "Derived for methanol; for MEG it is the closest of the three methods to measurements.",
)
HAMMERSCHMIDT = Method(
    "hammerschmidt",
    "Hammerschmidt",
    "Hammerschmidt, Ind. Eng. Chem. 26 (1934) 851.",
    _strengths(methanol=25, meg=30, deg=30, teg=30),
    "For dilute solutions. The constant is 2335 for glycols too, not the 4000 of older manuals.",
)
METHANOL_IN_GAS = Method(
    "methanol_in_gas",
    "Methanol in the gas",
    "Peng-Robinson, fitted to the measurements of Frost et al. (2014).",
    note="It meets those 9 points, in methane at 7 to 40 °C and 51 to 131 bar, to 2 % on average.",
)
METHANOL_IN_CONDENSATE = Method(
    "methanol_in_condensate",
    "Methanol in condensate",
    "A customary partition ratio, exp(5.90 - 5404.5 / T) with T in R, of unconfirmed source.",
    note="Not checked against measurements. Aromatic condensates take up more.",
)

# Water content

AUTOMATIC = Method(
    "auto",
    "By acid-gas content",
    "Bukacek below 5 % of CO2 and H2S together, and Søreide-Whitson from there up.",
)
BUKACEK = Method(
    "bukacek",
    "Bukacek",
    "Bukacek (1955), with the IAPWS vapor pressure.",
    (
        pressure_limit(None, 10_000),
        temperature_limit(60, 340),
        _content("acid_gas", "CO2 and H2S", 5),
    ),
    "For sweet gas. Its mean error on the methane of Olds (1942) is 3.7 %.",
)
SOREIDE_WHITSON = Method(
    "soreide_whitson",
    "Søreide-Whitson",
    "Søreide and Whitson (1992), gas phase only.",
    (pressure_limit(None, 10_000), temperature_limit(32, 340)),
    "Its mean error is 5.5 % in methane, 8.7 % in CO2 and 10 % in H2S.",
)
MADDOX = Method(
    "maddox",
    "Maddox",
    "Maddox's correction of Bukacek for CO2 and H2S, with coefficients from a secondary source.",
    (pressure_limit(100, 3000), _content("acid_gas", "CO2 and H2S", 40)),
    "Not checked on mixtures, which it is meant for. Its ranges of pressure and content are GOW's.",
)

# Solid CO2

SOLID_FUGACITY = Method(
    "solid_fugacity",
    "Peng-Robinson with solid CO2",
    "Peng and Robinson (1976), with the sublimation pressure of Span and Wagner (1996).",
    (pressure_limit(None, 725),),
    "In methane its mean error is 2.2 K for vapor and 0.4 K for liquid.",
)
METHANE_SOLUBILITY = Method(
    "methane_solubility",
    "Fit for liquid methane",
    "GOW's fit to measured solubilities, among them those of Davis, Rodewald and Kurata (1962).",
    note="For methane near its boiling pressure, where Peng-Robinson finds no liquid.",
)
