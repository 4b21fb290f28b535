"""What a header or a title says: its words as concepts, and its unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from nesting.importing.spellings import UNIT_NAMES, Measure
from nesting.importing.tables import words

SIDES = ("length", "width", "height", "depth", "thickness")

_LONGEST = 120
_CAMEL = re.compile(r"(?<=[a-zß-ÿа-я])(?=[A-ZÀ-ÞА-Я])|(?<=\b[LWHTBD])x(?=[LWHTBD])")
_TOKEN = re.compile(r"m[23]\b|[\u3400-\u9fff]+|[^\W\d_\u3400-\u9fff]+|[0-9]+|[#№°\"']")
_NUMERO = re.compile(r"\bn\.? ?°")
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]?")
_ABBREVIATIONS = {
    "q.tà": "qta",
    "q.ta": "qta",
    "q'ty": "qty",
    "к-во": "кол",
    "l.p": "lp",
    "п/п": "пп",
    "edge ymin": "edge length 1",
    "edge ymax": "edge length 2",
    "edge xmin": "edge width 1",
    "edge xmax": "edge width 2",
}
_WHOLE_HEADERS = {
    "a1": "w1", "a2": "w2", "coupe g": "left", "coupe d": "right", "required": "qty",
    "c/d": "qty", "finish": "colour", "nb": "qty", "nbre": "qty",
    "grain group": "grain match", "match group": "grain match",
    "len x": "x", "len y": "y", "len z": "z", "lenx": "x", "leny": "y", "lenz": "z",
}  # fmt: skip
_LETTERS = {
    "l": "length", "w": "width", "b": "width", "h": "height", "t": "thickness", "d": "depth",
    "e": "thickness", "q": "quantity", "д": "length", "ш": "width", "в": "height",
    "т": "thickness", "c": "c", "x": "x", "y": "y", "z": "depth",
}  # fmt: skip
_QUALIFIERS = {"raw", "finished", "total", "other", "left", "right", "start", "end", "angle"}


def fold(text: str) -> str:
    """Lower case without accents."""
    if text.isascii():
        return text.lower()
    text = unicodedata.normalize("NFKD", text.replace("º", "").replace("″", '"')).casefold()
    return "".join(letter for letter in text if not unicodedata.combining(letter)).replace("ł", "l")


def index_of(meanings: dict[str, str], separator: str | None = None) -> dict[str, str]:
    """The meaning of each word. Where two meanings claim a word, the first has it."""
    pairs = [
        (fold(w).strip(), key) for key, text in meanings.items() for w in text.split(separator)
    ]
    return dict(reversed(pairs))


_CONCEPTS = index_of(words.CONCEPTS)
_UNITS = {fold(word): unit for word, unit in UNIT_NAMES.items() if word not in ("pi", "pies")}
_MATERIALS = set(fold(words.MATERIALS).split())
_HARDWARE = tuple(fold(words.HARDWARE).split())


@dataclass(frozen=True, slots=True)
class Label:
    concepts: frozenset[str] = frozenset()
    sides: tuple[str, ...] = ()  # those that it names, in order: W x H
    unit: Measure | None = None
    digit: int | None = None  # as in Edge Length 2
    unknown: int = 0  # how many of its words mean nothing here
    letter: bool = False  # it is only an initial

    def has(self, *concepts: str) -> bool:
        return not self.concepts.isdisjoint(concepts)

    def is_only(self, *concepts: str) -> bool:
        return bool(self.concepts) and not self.unknown and self.concepts <= set(concepts)


@lru_cache(maxsize=4096)
def label_of(text: str) -> Label:
    if len(text) > _LONGEST:
        return Label(unknown=1)
    text = _NUMERO.sub("no", fold(_CAMEL.sub(" ", text)))
    for short, word in _ABBREVIATIONS.items():
        text = text.replace(short, word)
    text = _WHOLE_HEADERS.get(text, text)
    aside = _tokens(" ".join(_BRACKETS.findall(text)))
    tokens = _tokens(_BRACKETS.sub(" ", text))
    unit = _unit(aside) or _unit(tokens)
    digits = [int(token) for token in tokens if token.isdigit()]
    tokens = [t for t in tokens if not t.isdigit() and (t not in _UNITS or t == "in")]
    meanings = [_CONCEPTS.get(token) for token in tokens]
    named = [meaning for meaning in meanings if meaning]
    initials = _initials(tokens, named) or (_initials(aside, named) if "size" in named else [])
    concepts = [
        *named,
        *initials,
        *(_CONCEPTS[t] for t in aside if _CONCEPTS.get(t) in _QUALIFIERS),
    ]
    if "°" in aside and not initials:
        concepts.append("angle")
    unknown = sum(m is None and t not in _LETTERS for t, m in zip(tokens, meanings, strict=True))
    return Label(
        frozenset(concepts),
        tuple(dict.fromkeys(concept for concept in concepts if concept in SIDES)),
        unit,
        digits[-1] if digits else None,
        unknown,
        letter=bool(initials) and not named,
    )


def is_known_word(word: str) -> bool:
    label = label_of(word)
    return bool(label.concepts) and not label.unknown and len(word) > 1 and not label.letter


def first_concept(text: str) -> str | None:
    tokens = _tokens(fold(text[:_LONGEST]))
    first = next((token for token in tokens if token not in ("sous", "sub", "grand")), "")
    return _CONCEPTS.get(first)


def names_a_material(text: str) -> bool:
    text = fold(text[:_LONGEST])
    section = re.search(r"(?<![0-9])[0-9]{1,2} ?mm|^[1-6] ?x ?[0-9]{1,2}\b", text)
    return section is not None or not _MATERIALS.isdisjoint(_TOKEN.findall(text))


def names_hardware(text: str) -> bool:
    return any(word.startswith(_HARDWARE) for word in _TOKEN.findall(fold(text[:_LONGEST])))


def _tokens(text: str) -> list[str]:
    return [part for token in _TOKEN.findall(text) for part in _taken_apart(token) or [token]]


def _taken_apart(token: str, depth: int = 3) -> list[str]:
    """The known words that a compound is made of, or nothing."""
    if token in _CONCEPTS or token in _UNITS:
        return [token]
    chinese = token[0] >= "\u3400"
    least = 1 if chinese else 3
    if not depth or len(token) > 30:
        return []
    for end in range(len(token) - 1, least - 1, -1):
        if _CONCEPTS.get(token[:end]) or (chinese and token[:end] in _CONCEPTS):
            tail = token[end:]
            for rest in (
                (tail, tail[1:]) if tail[0] in "sn" else (tail,)
            ):  # Materialstärke, Kantenlänge
                if (len(rest) >= least or rest in _UNITS) and (
                    more := _taken_apart(rest, depth - 1)
                ):
                    return [token[:end], *more]
    for start in range(1, len(token) - (1 if chinese else 4)):
        if _CONCEPTS.get(token[start:]) in (*SIDES, "quantity", "name"):
            return [token[:start], token[start:]]
    return []


def _unit(tokens: list[str]) -> Measure | None:
    """The unit among the words. `in` is one only at the end, and none follows a number."""
    for place in reversed(range(len(tokens))):
        token = tokens[place]
        ends = place == len(tokens) - 1
        if token in _UNITS and (ends or token not in ("in", "'", "m", "po")):
            return None if place and tokens[place - 1].isdigit() else _UNITS[token]
    return None


def _initials(tokens: list[str], named: list[str]) -> list[str]:
    """What single letters stand for, if no word beside them says it: `L`, `Cut W`, `L x W`."""
    if not set(named) <= {"raw", "finished", "edge", "size", "part", "stock", "id"}:
        return []
    if any(token not in _CONCEPTS and token not in _LETTERS for token in tokens):
        return []
    letters = [token for token in tokens if token in _LETTERS]
    if len(letters) > 2:
        letters = [letter for letter in letters if letter != "x"]
    return [_LETTERS[letter] for letter in letters]
