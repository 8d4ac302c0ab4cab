"""The window. It knows no physics: every page is built from a declaration."""
