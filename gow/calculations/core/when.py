"""When an input applies: conditions on the other inputs, as they were typed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

Typed = Mapping[str, object]


@dataclass(frozen=True)
class When:
    """A test with its description. Combine with &, | and ~."""

    holds: Callable[[Typed], bool]
    text: str

    def __and__(self, other: "When") -> "When":
        text = " and ".join(filter(None, (self.text, other.text)))
        return When(lambda typed: self.holds(typed) and other.holds(typed), text)

    def __or__(self, other: "When") -> "When":
        text = f"({self.text} or {other.text})" if self.text and other.text else ""
        return When(lambda typed: self.holds(typed) or other.holds(typed), text)

    def __invert__(self) -> "When":
        simple = self.text.count(" is ") == 1
        text = (
            self.text.replace(" is ", " is not ") if simple else self.text and f"not ({self.text})"
        )
        return When(lambda typed: not self.holds(typed), text)


ALWAYS = When(lambda _: True, "")


def chosen(name: str, *options: str) -> When:
    """A choice has one of these values; a flag's values are 'true' and 'false'."""
    return When(
        lambda typed: str(typed.get(name)).lower() in options, f"{name} is {' or '.join(options)}"
    )


def selected(name: str, *options: str) -> When:
    """A Selector has one of these values. Outside the window there is none, and this holds."""
    return When(lambda typed: typed.get(name) in (*options, None), "")


def given(name: str) -> When:
    return When(lambda typed: typed.get(name) is not None, f"{name} is given")
