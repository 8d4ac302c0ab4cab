"""The multi-point back-pressure test, from field readings to Form C-122."""
