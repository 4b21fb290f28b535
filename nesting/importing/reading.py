"""What the importer is told, and what it answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from solvers.kinds import KindName
from solvers.units import Unit

Target = Literal["parts", "stock"]
Item = dict[str, Any]  # a part or a stock size, with the keys of a job file and exact lengths
Ring = tuple[tuple[float, float], ...]

_MEASURES = {"mm": "millimetres", "cm": "centimetres", "m": "metres", "in": "inches", "ft": "feet"}
# Every question that the importer can ask, with its answers.
CHOICES: dict[str, dict[str, str]] = {
    "bare-unit": _MEASURES,
    "drawing-unit": _MEASURES,
    "decimal": {"point": "a point: 1,200.5", "comma": "a comma: 1.200,5"},
    "dates": {"fractions": "turn them back into fractions", "skip": "leave those rows out"},
    "headings": {"materials": "they name materials", "ignore": "they are only headings"},
    "types": {"matching": "leave them out", "all": "read them too"},
    "groups": {
        "all": "no: its parts are counted in full",
        "one": "yes: its parts are counted for one",
    },
    "hidden": {"read": "read them", "skip": "leave them out"},
    "along": {"vertical": "vertical", "horizontal": "horizontal"},
    "square": {"0": "0° is a square cut", "90": "90° is a square cut"},
    "encoding": {
        "cp1252": "Western European (Windows)",
        "cp1250": "Central European (Windows)",
        "cp1251": "Cyrillic (Windows)",
        "gb18030": "Simplified Chinese",
        "cp850": "Western European (DOS)",
        "mac-roman": "Western European (Mac)",
        "iso8859-2": "Central European (ISO)",
        "cp852": "Central European (DOS)",
        "cp866": "Cyrillic (DOS)",
        "koi8-r": "Cyrillic (KOI8)",
        "cp950": "Traditional Chinese",
        "cp932": "Japanese",
        "cp949": "Korean",
        "cp1254": "Turkish (Windows)",
        "cp1257": "Baltic (Windows)",
        "cp1253": "Greek (Windows)",
        "cp1255": "Hebrew (Windows)",
        "cp1256": "Arabic (Windows)",
        "cp874": "Thai (Windows)",
    },
}
ANY_HEADER = "*"


class RefusedError(ValueError):
    """Nothing can be read. The message names the file and the cause."""


class OtherFileError(RefusedError):
    """The file is sound, but of another kind, like the drawings that are zipped with a list."""


@dataclass(frozen=True, slots=True)
class File:
    name: str
    data: bytes


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    unit: Unit | None = None  # of the reading; None is the file's own
    target: Target = "parts"
    answers: Mapping[str, str] = field(default_factory=dict)  # see CHOICES
    # A role for each column, by a table's `signature` or for ANY_HEADER.
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    tables: frozenset[int] | None = None  # the numbers of the tables to read
    tolerance: Decimal = Decimal("0.05")  # in mm: how far a flattened curve may stray


@dataclass(frozen=True, slots=True)
class Skipped:
    """A row that is left out. A `fault` is meant as a part, but cannot be read as one."""

    source: str
    row: int
    reason: str
    text: str = ""
    fault: bool = False


@dataclass(frozen=True, slots=True)
class Question:
    """Something that the file leaves open. While it is `open`, `answer` is only assumed."""

    key: str
    text: str
    answer: str | None
    open: bool

    @property
    def choices(self) -> dict[str, str]:
        return CHOICES[self.key]


@dataclass(frozen=True, slots=True)
class Column:
    header: str
    role: str  # a key of tables.roles.ROLES; empty if the column is not used
    samples: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class TableReading:
    number: int
    source: str
    row: int
    rows: int
    title: str
    signature: str  # the same for every table with this header
    columns: tuple[Column, ...]
    used: bool
    guessed: bool  # the values, and not the header, decided some role

    @property
    def has_header(self) -> bool:
        return any(column.header for column in self.columns)


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    kind: KindName
    target: Target
    unit: Unit
    items: tuple[Item, ...] = ()  # one for each row that was read
    sections: Mapping[str, Item] = field(default_factory=dict)
    bandings: Mapping[str, Item] = field(default_factory=dict)
    cutting_sizes: bool = False  # a header says that banding is allowed for already
    outlines: tuple[Ring, ...] = ()  # largest first
    job: Mapping[str, Any] | None = None  # all of a job file, if that is what was read
    tables: tuple[TableReading, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `kerfwise read` prints. Lengths are still `Decimal`."""
        if self.kind == "polygon":
            found: dict[str, Any] = {"outlines": self.outlines}
        else:
            extras = {"sections": self.sections, "bandings": self.bandings}
            panels = self.kind == "sheets" and self.target == "parts"
            items = [item | {"rotate": item.get("rotate", True)} for item in self.items if panels]
            found = {self.target: items or self.items} | {k: v for k, v in extras.items() if v}
        skipped = [
            {"row": row.row, "reason": row.reason, "source": row.source, "fault": row.fault}
            for row in self.skipped
        ]
        return {"unit": self.unit, **found, "skipped": skipped}
