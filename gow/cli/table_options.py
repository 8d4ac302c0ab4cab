"""The flags that settle what a table leaves open, and the hints that name them."""

import argparse
from collections.abc import Iterable

from gow.calculations.core.errors import InputError
from gow.files.tables.sheet import AmbiguityError, ColumnError, Reading
from gow.units.errors import quoted
from gow.units.numbers import DECIMAL_MARKS

MARK_NAMED = {name: mark for mark, name in DECIMAL_MARKS.items()}
_HINTS = {
    "decimal": "Give --decimal point or --decimal comma.",
    "dates": "Give --dates dmy or --dates mdy.",
}


def reading_of(options: argparse.Namespace) -> Reading:
    dates = getattr(options, "dates", None)
    return Reading(MARK_NAMED.get(options.decimal), dates, options.encoding, options.sheet)


def with_hint(error: Exception) -> str:
    """The message, followed by the flag that settles the matter if one does."""
    if not isinstance(error, AmbiguityError):
        return str(error)
    if isinstance(error, ColumnError):
        use = f'--column "{error.heading}={error.example}"'
        carry = f'--column "{error.heading}=" only carries it through'
        advice = f"Say what it holds in its heading or as in {use}; " * bool(error.example)
        return f"{error} {advice}{carry}."
    return f"{error} {_HINTS[error.setting]}"


def pairs(arguments: Iterable[str], flag: str) -> dict[str, str]:
    """What repeated flags such as --column OLD=NEW say."""
    found = {}
    for argument in arguments:
        old, equals, new = argument.rpartition("=")
        if not equals:
            raise InputError(None, f"{flag} {quoted(argument)} has no = in it.")
        found[old.strip()] = new.strip()
    return found
