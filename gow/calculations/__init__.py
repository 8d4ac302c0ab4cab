"""The calculations, each declared once, in a folder for each tab."""
