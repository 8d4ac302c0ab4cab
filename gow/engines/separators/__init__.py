"""Trains of gas-oil separators."""
