"""Text on its way to a spreadsheet by CSV or the clipboard."""


def inert(text: str) -> str:
    """With a leading apostrophe, if a spreadsheet would take the text for a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
