"""A calculation run on every row of a table."""
