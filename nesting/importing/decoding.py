"""From bytes to text."""

import codecs
import re
from contextlib import suppress

from nesting.importing.code_pages import likeliest_code_page
from nesting.importing.reading import RefusedError
from nesting.importing.session import Session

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


def decode(data: bytes, session: Session) -> str:
    """The text of a file, with `\\n` for every line end."""
    text = _unicode(data)
    if text is None:
        _refuse_binary(data[:_SAMPLE].decode("latin-1"))
        question = "The file does not say how its letters are encoded. Do the names look right?"
        encoding = session.ask("encoding", question, likeliest_code_page(data))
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
