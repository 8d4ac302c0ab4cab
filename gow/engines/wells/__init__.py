"""Gas wells: tests, columns, inflow, depletion and decline."""
