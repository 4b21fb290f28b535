from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nesting.importing.numbers import (
    AmbiguousError,
    UnreadableError,
    read_angle,
    read_flag,
    read_length,
    read_number,
    read_quantity,
    read_sizes,
)
from solvers.units import format_length


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1.234,5", "mm", "1234.5"),
        ("1,234.5", "mm", "1234.5"),
        ("1 200", "mm", "1200"),
        ("1\u202f200,5", "mm", "1200.5"),
        ("1'200", "mm", "1200"),
        ("563,00", "mm", "563"),
        ("3.175", "mm", "3.175"),
        ("0,125", "in", "0.125"),
        ("1.500", "in", "1.5"),
        ("900 mm", "mm", "900"),
        ("900мм", "mm", "900"),
        ("90 CM", "mm", "900"),
        ("1,200 m", "mm", "1200"),
        ("1 m 20 cm", "mm", "1200"),
        ("254mm", "in", "10"),
        ("23 1/4", "in", "23.25"),
        ('23-1/4"', "mm", "590.55"),
        ("23¾″", "in", "23.75"),
        ("23¹⁄₁₆", "in", "23.0625"),
        ("¾", "in", "0.75"),
        ("10' 6\"", "in", "126"),
        ("10’-6 1/2”", "in", "126.5"),
        ("10'6", "in", "126"),
        ("2 ft 3 in.", "in", "27"),
        ("8'", "in", "96"),
        ("12''", "in", "12"),
        ("~ 450", "mm", "450"),
        ("１２００", "mm", "1200"),
        ("1.2E+03", "mm", "1200"),
        ('="450"', "mm", "450"),
        (".5", "in", "0.5"),
        ("0", "mm", "0"),
    ],
)
def test_lengths_as_people_write_them(text, unit, value):
    assert read_length(text, unit) == Decimal(value)


@pytest.mark.parametrize("text", ["1,200", "2.440", "1,200 mm"])
def test_two_readings_are_not_guessed(text):
    with pytest.raises(AmbiguousError, match="could be"):
        read_length(text, "mm")


def test_a_known_mark_settles_two_readings():
    assert read_length("1,200", "mm", mark=".") == 1200
    assert read_length("1,200", "mm", mark=",") == Decimal("1.2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "enter a length"),
        ("abc", "not a length"),
        ("-5", "negative"),
        ("12 5", "not a length"),
        ("1,2,3", "not a length"),
        ("600 x 400", "not a length"),
        ("600/400", "fraction"),
        ("231/4", "fraction"),
        ("1/0", "fraction"),
        ("10²", "not a length"),
        ("5 m²", "not a length"),
        ("400-600", "not a length"),
        ("nan", "not a length"),
        ("9e99", "more than"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_length(text, "mm")


@given(st.decimals(0, 100_000, places=6) | st.decimals(0, 999, places=3), st.booleans())
def test_what_the_app_writes_reads_back(length, metric):
    unit = "mm" if metric else "in"
    assert read_length(format_length(length, unit), unit) == length


def test_a_unit_written_last_serves_every_side():
    assert read_sizes("60 × 40 cm", "mm") == (600, 400)
    assert read_sizes("2440x1220x18", "mm") == (2440, 1220, 18)
    assert read_sizes("4' x 96\"", "in") == (48, 96)


@pytest.mark.parametrize(
    ("text", "count"), [("4,0", 4), ("x4", 4), ("4 Stk.", 4), ("4шт", 4), ("1,200", 1200)]
)
def test_quantities(text, count):
    assert read_quantity(text) == count


@pytest.mark.parametrize("text", ["2.5", "-1", "many", "2.000"])
def test_what_is_no_quantity(text):
    with pytest.raises(UnreadableError):
        read_quantity(text)


def test_numbers_angles_and_flags():
    assert read_number("1.234,50 €") == Decimal("1234.5")
    assert read_number("-3") == -3
    assert read_angle("−22,500°") == Decimal("-22.5")
    assert [read_flag(text) for text in ("Ja", "FALSE", "да", "0")] == [True, False, True, False]
    with pytest.raises(UnreadableError, match="neither"):
        read_flag("perhaps")
