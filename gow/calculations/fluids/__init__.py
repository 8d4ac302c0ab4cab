"""Fluid inputs and methods that several tabs share."""
