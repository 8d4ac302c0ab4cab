import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gow.units.errors import UnitError
from gow.units.numbers import (
    AmbiguousNumberError,
    format_number,
    parse_number,
    split_list,
    split_quantity,
)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1500.5", 1500.5),
        ("1,5", 1.5),
        ("0,650", 0.65),
        ("1,052.0", 1052),
        ("1.052,5", 1052.5),
        ("1,234,567", 1234567),
        ("1\N{NO-BREAK SPACE}052,5", 1052.5),
        ("1'052.5", 1052.5),
        ("\N{MINUS SIGN}4,5e-1", -0.45),
        ("13/64", 13 / 64),
        ("1-1/2", 1.5),
        ("1.500", 1.5),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert parse_number(text) == value


def test_a_comma_that_could_mark_thousands_is_never_guessed():
    with pytest.raises(AmbiguousNumberError, match=r"1500 or 1\.500"):
        parse_number("1,500")
    assert (parse_number("1,500", "."), parse_number("1,500", ",")) == (1500, 1.5)


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1,23,4", "1/0", "1_000", ">Range"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(UnitError):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("915psig", ("915", "psig")),
        ("1 13/64 in", ("1 13/64", "in")),
        ("3e-6 1/psi", ("3e-6", "1/psi")),
        ("2 e3m3/d", ("2", "e3m3/d")),
    ],
)
def test_a_quantity_is_cut_after_its_number(text, parts):
    assert split_quantity(text) == parts


def test_a_list_shares_its_unit():
    assert split_list("1,5; 2, 3 bara") == ["1,5 bara", "2 bara", "3 bara"]


@given(st.floats(-1e15, 1e15))
def test_a_printed_number_reads_back(value):
    assert parse_number(format_number(value, 10)) == pytest.approx(value, rel=1e-9)


@given(st.text("0123456789.,/ -+eE'", max_size=14) | st.text())
def test_any_text_is_a_finite_number_or_a_unit_error(text):
    with suppress(UnitError):
        assert math.isfinite(parse_number(split_quantity(text)[0]))
