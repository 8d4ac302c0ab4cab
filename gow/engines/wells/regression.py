"""Least squares."""

from gow.numeric import Array


def straight_line(x: Array, y: Array) -> tuple[float, float]:
    """The intercept and the slope of y on x."""
    centered = x - x.mean()
    slope = centered @ (y - y.mean()) / (centered @ centered)
    return float(y.mean() - slope * x.mean()), float(slope)
