"""The results of a page."""
