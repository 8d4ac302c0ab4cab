"""How a calculation is declared, run and read."""
