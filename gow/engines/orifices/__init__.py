"""Orifice meters and restriction orifices."""
