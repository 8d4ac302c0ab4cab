"""What goes wrong when text is read as a number or a unit."""


class UnitError(ValueError):
    """A number or a unit that cannot be read, or a unit that does not fit its quantity."""


def quoted(text: object, longest: int = 60) -> str:
    """Quote a user's text in a message, cut short so that the message stays readable."""
    shown = str(text)
    return f"'{shown if len(shown) <= longest else shown[:longest] + '…'}'"
