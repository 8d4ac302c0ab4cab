"""Hydrates, water in gas, inhibitors and solid CO2."""
