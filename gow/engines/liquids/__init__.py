"""Oil, water and brine, and solutions of methanol and glycols.

A salinity or a concentration is a mass fraction. Volume factors and gas-liquid ratios rest on
14.696 psia and 60 F, as the correlations do.
"""
