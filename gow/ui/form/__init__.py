"""The inputs of a page."""
