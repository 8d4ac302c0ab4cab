"""The one reader of tables, for files and the clipboard, and the writers of long tables."""
