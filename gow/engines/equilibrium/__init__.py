"""Vapor-liquid equilibrium."""
