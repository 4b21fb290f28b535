"""Numbers as people write them. Every size field, and every cell of a file, is read here.

Whatever `solvers.units.format_length` writes reads back unchanged. A value with two readings is
refused unless the caller names the decimal mark, as a table does once its columns have decided.
"""

import re
import unicodedata
from decimal import Decimal
from typing import Literal

from nesting.importing.spellings import FLAGS, MM_PER, PIECES, UNIT_NAMES, Measure, tidy
from solvers.fields import LARGEST_LENGTH, LARGEST_QUANTITY, shown
from solvers.units import Unit, exact

Mark = Literal[".", ","]

_LONGEST = 60
_DENOMINATORS = {2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 64, 128}
_LARGEST_IMPROPER = 16  # timber is sold in quarters up to 16/4; 231/4 has lost its space
_FRACTION = re.compile(r"(?:([0-9]+)(?: ?[-+] ?| ))?([0-9]+) ?/ ?([0-9]+)")
_USUAL = re.compile(r"([0-9]{1,6})(?:\.0)?|([0-9]{1,6}\.[0-9]?[1-9])")  # read by a short cut
_PLAIN = re.compile(r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[-+]?[0-9]{1,2})?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ ',.])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]*))?")
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_UNIT = "|".join(sorted(map(re.escape, UNIT_NAMES), key=len, reverse=True))
_MEASURED = re.compile(rf"(.*?[0-9.,]) ?({_UNIT})\.?")
_COMPOUND = re.compile(rf"([0-9]+) ?({_UNIT})\.? ?[-,]? ?([0-9].*)")
_SMALLER: dict[Measure, tuple[Measure, ...]] = {"ft": ("in",), "m": ("cm", "mm"), "cm": ("mm",)}
_TIMES = re.compile(r" ?(?:[x×х*]|by) ?(?=[~0-9.,])")
_DEGREES = re.compile(r" ?(?:°|o|deg(?:rees?|rés?)?|gr(?:ad|ados|adi|aus|aden)?|град|度)\.?$")
_MONEY = re.compile(r"r\$|[$€£¥₽₹]|(?:eur|usd|gbp|chf|pln|zł|руб|kr|元)\.?|[.,]-$")


class UnreadableError(ValueError):
    """The text is not a value of the kind wanted. The message quotes it and says why."""


class AmbiguousError(UnreadableError):
    """The text has two readings, such as `1,200`."""


def read_length(
    text: str, unit: Unit, *, mark: Mark | None = None, bare: Measure | None = None
) -> Decimal:
    """The length in `unit`. It can be 0. A number with no unit is in `bare`, or else in `unit`."""
    if bare in (None, unit) and (found := _USUAL.fullmatch(text)):
        return Decimal(found[1] or found[2])
    value, written = read_measure(text, mark=mark, bare=bare or unit)
    source = written or bare or unit
    length = value if source == unit else value * MM_PER[source] / MM_PER[unit]
    if length > LARGEST_LENGTH:
        raise UnreadableError(f"{shown(text)} is more than {LARGEST_LENGTH:,} {unit}")
    return exact(length)


def read_measure(
    text: str, *, mark: Mark | None = None, bare: Measure = "mm"
) -> tuple[Decimal, Measure | None]:
    """The number in a length, and the unit written with it, if any."""
    spelling = _spelling(text, "a length")
    if spelling.startswith("-") and spelling[1:2].isdigit():
        raise UnreadableError(f"{shown(text)} is negative")
    if _PLAIN.fullmatch(spelling) or _GROUPED.fullmatch(spelling):
        return _numeral(spelling, text, mark or _likely_mark(spelling, bare), "a length"), None
    if (found := _MEASURED.fullmatch(spelling)) and _is_numeral(found[1]):
        written = UNIT_NAMES[found[2]]
        mark = mark or _likely_mark(found[1], written)
        return _numeral(found[1], text, mark, "a length"), written
    if found := _COMPOUND.fullmatch(spelling):
        return _compound(Decimal(found[1]), UNIT_NAMES[found[2]], found[3], text)
    return _numeral(spelling, text, mark, "a length"), None


def read_sizes(text: str, unit: Unit, *, mark: Mark | None = None) -> tuple[Decimal, ...]:
    """The lengths in `600 x 400`. One length alone is read too."""
    return tuple(read_length(side, unit, mark=mark) for side in split_sizes(text))


def split_sizes(text: str) -> list[str]:
    """The sides of `60 x 40 cm`, each with its unit: one written last serves them all."""
    sides = _TIMES.split(tidy(text[: 3 * _LONGEST + 1]))
    if len(sides) > 1 and (last := _MEASURED.fullmatch(sides[-1])) and _is_numeral(last[1]):
        return [f"{side} {last[2]}" if _is_numeral(side) else side for side in sides]
    return sides


def read_number(text: str, *, mark: Mark | None = None) -> Decimal:
    """A number, which can be negative. A currency sign beside it is passed over."""
    spelling = _MONEY.sub("", _spelling(text, "a number")).strip()
    return _signed(spelling, text, mark or _likely_mark(spelling.lstrip("+- "), "mm"), "a number")


def read_quantity(text: str, *, mark: Mark | None = None) -> int:
    """A count of pieces, which can be 0: `4`, `4.0`, `4x`, `x4`, `4 pcs`, `1 200`."""
    if text.isascii() and text.isdigit() and len(text) < 8:
        return int(text)
    spelling = PIECES.sub("", _spelling(text, "a quantity")).strip()
    if mark is None and _TWO_READINGS.fullmatch(spelling) and not spelling.endswith("000"):
        spelling = re.sub("[.,]", "", spelling)  # only one of its readings is whole
    count = _signed(spelling, text, mark, "a quantity")
    if count < 0:
        raise UnreadableError(f"{shown(text)} is negative")
    if count != count.to_integral_value():
        raise UnreadableError(f"{shown(text)} is not a whole number")
    if count > LARGEST_QUANTITY:
        raise UnreadableError(f"{shown(text)} is more than {LARGEST_QUANTITY:,}")
    return int(count)


def read_angle(text: str) -> Decimal:
    """An angle in degrees, with its sign: `45`, `-22,5°`, `22 1/2 deg`."""
    spelling = _DEGREES.sub("", _spelling(text, "an angle"))
    angle = _signed(spelling, text, "," if "," in spelling else ".", "an angle")
    if abs(angle) > 360:
        raise UnreadableError(f"{shown(text)} is more than a full turn")
    return angle


def read_flag(text: str) -> bool:
    """Yes or no, in the languages that headers may be in."""
    flag = FLAGS.get(tidy(text[:_LONGEST]).rstrip("."))
    if flag is None:
        raise UnreadableError(f"{shown(text)} is neither yes nor no")
    return flag


def has_two_readings(numeral: str) -> bool:
    """Whether the mark in a bare numeral could part decimals or thousands."""
    return _TWO_READINGS.fullmatch(numeral) is not None


def decimal_mark(numeral: str) -> Mark | None:
    """The decimal mark that a bare numeral proves its writer to use, if it proves one."""
    if has_two_readings(numeral):
        return None
    if (found := _GROUPED.fullmatch(numeral)) and not found[3] and found[2] in ".,":
        return "." if found[2] == "," else ","
    if found or _PLAIN.fullmatch(numeral):
        marks = re.findall("[.,](?=[0-9])", numeral)
        return None if not marks else "," if marks[-1] == "," else "."
    return None


def _spelling(text: str, wanted: str) -> str:
    if len(text.strip()) > _LONGEST:
        raise UnreadableError(f"{shown(text)} is too long to be {wanted}")
    spelling = tidy(text)
    if not spelling:
        raise UnreadableError(f"enter {wanted}")
    if not spelling.isascii():
        spelling = "".join(str(unicodedata.decimal(letter, letter)) for letter in spelling)
    return spelling


def _likely_mark(numeral: str, unit: Measure) -> Mark | None:
    """The mark that needs no asking: nobody cuts 1,200 m, and 3.175 is how the app writes."""
    if unit in ("m", "ft") and "," in numeral:
        return ","
    if "." in numeral and (unit != "mm" or not numeral.endswith("0")):
        return "."
    return None


def _is_numeral(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in (_PLAIN, _GROUPED, _FRACTION))


def _compound(whole: Decimal, large: Measure, rest: str, text: str) -> tuple[Decimal, Measure]:
    """Feet and inches, or metres and centimetres."""
    found = _MEASURED.fullmatch(rest)
    small = UNIT_NAMES[found[2]] if found else "in"
    if small not in _SMALLER.get(large, ()):
        raise UnreadableError(f"{shown(text)} is not a length")
    numeral = found[1] if found else rest
    part = _numeral(numeral, text, "," if "," in numeral else ".", "a length")
    return whole * MM_PER[large] / MM_PER[small] + part, small


def _signed(spelling: str, text: str, mark: Mark | None, wanted: str) -> Decimal:
    numeral = spelling[1:].lstrip() if spelling.startswith(("-", "+")) else spelling
    number = _numeral(numeral, text, mark, wanted)
    if number >= 10**20:
        raise UnreadableError(f"{shown(text)} is too large")
    return exact(-number if spelling.startswith("-") else number)


def _numeral(numeral: str, text: str, mark: Mark | None, wanted: str) -> Decimal:
    if has_two_readings(numeral):
        decimals, thousands = Decimal(numeral.replace(",", ".")), re.sub("[.,]", "", numeral)
        if mark is None:
            choice = f"{thousands} or {exact(decimals)}"
            raise AmbiguousError(f"{shown(text)} could be {choice}; write the one you mean")
        return decimals if mark in numeral else Decimal(thousands)
    if _PLAIN.fullmatch(numeral):
        return Decimal(numeral.replace(",", "."))
    if found := _GROUPED.fullmatch(numeral):
        return Decimal(f"{found[1].replace(found[2], '')}.{found[4] or 0}")
    if found := _FRACTION.fullmatch(numeral):
        above, below = int(found[2]), int(found[3])
        largest = below - 1 if found[1] else max(below, _LARGEST_IMPROPER)
        if below not in _DENOMINATORS or above > largest:
            raise UnreadableError(f"{shown(text)} is not a usual fraction; write it like 23 1/4")
        return int(found[1] or 0) + Decimal(above) / below
    raise UnreadableError(f"{shown(text)} is not {wanted}")
