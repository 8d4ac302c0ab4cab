"""Sessions, tables and workbooks on disk."""
