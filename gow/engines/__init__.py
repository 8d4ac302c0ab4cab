"""Physics only: SI floats and numpy arrays in and out. A point with no solution is NaN."""
