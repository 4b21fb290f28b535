"""Rows that are not parts: totals, headings of other things, and what a type column rules out."""

import re
from functools import lru_cache

from nesting.importing.tables import words
from nesting.importing.tables.labels import first_concept, fold, index_of, label_of

_TYPES = {word.replace(" ", ""): kind for word, kind in index_of(words.ROW_TYPES, ",").items()}
_SUBJECTS = {"hardware": "hardware", "edge": "edge banding", "summary": "a summary"}
_BESIDE_SUBJECT = ("list", "material", "size", "quantity", "total", "raw", "type", "length")
_ANY_WORKSHEET = ("sheet", "лист", "arkusz")  # with or without a number
_BANDING_ROW = re.compile(r" - ([^-]+ [12])$")
_TOTAL = re.compile("|".join(["sous", "sub", "grand", *fold(words.CONCEPTS["total"]).split()]))


@lru_cache(maxsize=1024)
def type_of(cell: str) -> str | None:
    """A key of `words.ROW_TYPES`, if the cell names one."""
    return _TYPES.get(re.sub(r"[\s_-]", "", fold(cell[:60])))


def subject_of(title: str) -> str | None:
    """What a title says the rows under it are, if it plainly says."""
    title = title.strip("[]")
    label = label_of(title)
    if first_concept(title) == "summary":
        return "a summary"
    for concept, subject in _SUBJECTS.items():
        if label.has(concept) and label.is_only(concept, "stock", *_BESIDE_SUBJECT):
            return subject
    if label.has("parts", "part", "list") and not label.has("stock", "material"):
        return "parts"
    unnamed = label.digit is not None or fold(title) in _ANY_WORKSHEET
    if label.has("stock") and label.is_only("stock", *_BESIDE_SUBJECT) and not unnamed:
        return "stock"
    return None


def is_total(text: str, *, surely: bool = False) -> bool:
    """Whether a cell announces a total. `surely` asks that it say nothing else."""
    if not text[:1].isalpha() or not _TOTAL.match(fold(text[:12])):
        return False
    label = label_of(text)
    says_more = label.unknown or label.has("part", "top", "bottom", "left", "right")
    return first_concept(text) == "total" and not (surely and says_more)


def is_banding_row(name: str) -> bool:
    """OpenCutList names such a row after its part: `Door - Edge Length 1`."""
    found = _BANDING_ROW.search(name)
    label = label_of(found[1]) if found else None
    return label is not None and label.has("edge") and bool(label.sides)
