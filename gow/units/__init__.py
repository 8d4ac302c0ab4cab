"""Kinds of quantity, reading of numbers and units, unit systems and base conditions."""
