"""From bytes to text. A legacy code page is not marked, so it is chosen by the words it makes."""

import codecs
import re
from contextlib import suppress

from nesting.importing.reading import CHOICES, RefusedError
from nesting.importing.session import Session
from nesting.importing.tables.labels import is_known_word

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 20_000
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")
_STRAY = re.compile("[\udc80-\udcff]")
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
_FOREIGN_WORD = re.compile(r"[A-Za-z]*+[^\x00-\x7f\xa0](?:[^\x00-\x7f\xa0]|[A-Za-z])*")
_ALPHABETS = (
    "àáâãäçèéêëìíîïñòóôõöùúûüßœ", "åäöæøé",
    "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "çğıöşü",
)  # fmt: skip
_SIGNS = re.compile("[°×½¼¾€£№–—“”‘’«»Øø](?![a-z])|^[“‘«Ø]|(?<=m)[²³]$")
_RUSSIAN = re.compile("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+")


def decode(data: bytes, session: Session) -> str:
    """The text of a file, with `\\n` for every line end."""
    text = _unicode(data)
    if text is None:
        _refuse_binary(data[:_SAMPLE].decode("latin-1"))
        question = "The file does not say how its letters are encoded. Do the names look right?"
        encoding = session.ask("encoding", question, _likeliest_code_page(data))
        text = data.decode(encoding or "cp1252", errors="replace")
    elif not text.isascii():
        with suppress(UnicodeError):  # UTF-8 that a spreadsheet took for Windows text, and saved
            text = text.lstrip("\ufeff").encode("cp1252").decode()
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    _refuse_binary(text[:_SAMPLE])
    if not text.strip():
        raise RefusedError("is empty")
    return _CONTROL.sub(" ", _LINE_END.sub("\n", text))


def _unicode(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    start = data[:_SAMPLE]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 8:
        return data.decode("utf-16-le" if odd > even else "utf-16-be", errors="replace")
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    if sound < 4 * broken and not data.startswith(codecs.BOM_UTF8):
        return None
    # A stray byte in UTF-8 comes from an edit in a Windows program.
    escaped = data.decode(errors="surrogateescape")
    return _STRAY.sub(
        lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), escaped
    )


def _refuse_binary(sample: str) -> None:
    if len(_CONTROL.findall(sample)) > 2 + len(sample) / 50:
        raise RefusedError("is neither text nor a spreadsheet, so it holds no list")


def _likeliest_code_page(data: bytes) -> str:
    foreign = (line[:500] for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(line for line, _ in zip(foreign, range(100), strict=False))
    sense = {page: _sense(sample.decode(page, errors="replace")) for page in CHOICES["encoding"]}
    best = max(sense, key=lambda page: sense[page])
    if sense[best] >= (0, 0.5):
        return best
    from charset_normalizer import from_bytes  # slow to load, and weak on a few words

    match = from_bytes(sample, cp_isolation=list(sense)).best()
    pages = {codecs.lookup(page).name: page for page in sense}
    return pages.get(codecs.lookup(match.encoding).name, best) if match else best


def _sense(text: str) -> tuple[int, float]:
    """How many header words the text holds, and the share of its words that could be words."""
    words = [word for run in text.split() for word in _FOREIGN_WORD.findall(run[:100])]
    sound = [word for word in words if _could_be_word(word)]
    return sum(map(is_known_word, set(sound))), len(sound) / max(len(words), 1)


def _could_be_word(word: str) -> bool:
    word = _SIGNS.sub("", word)
    foreign = [letter for letter in word if not letter.isascii()]
    if not foreign or _RUSSIAN.fullmatch(word):
        return True
    if all(letter >= "\u3000" for letter in foreign):
        return len(foreign) >= len(word) / 3 and all(map(_is_common_character, foreign))
    cased = word[1:].islower() or word.isupper() or len(word) == 1
    letters = {letter.lower() for letter in foreign}
    in_alphabet = any(letters <= set(alphabet) for alphabet in _ALPHABETS)
    return cased and in_alphabet and (len(foreign) < len(word) or len(word) == 1)


def _is_common_character(letter: str) -> bool:
    """Whether it is kana, or in the first level of the Chinese national standards."""
    if "\u3041" <= letter <= "\u30fc":
        return True
    simplified, traditional = letter.encode("gb2312", "ignore"), letter.encode("big5", "ignore")
    return (
        b"\xa1" <= simplified < b"\xa4"
        or b"\xb0" <= simplified < b"\xd8"
        or (b"\xa4" <= traditional < b"\xc6")
    )
