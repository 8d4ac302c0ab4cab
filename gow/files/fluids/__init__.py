"""Fluids to and from tables: laboratory analyses, and GOW's own export."""
