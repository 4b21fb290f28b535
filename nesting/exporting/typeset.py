"""Running Typst. Users' text reaches it only as JSON data, so it is never read as markup."""

import json
import re
from functools import cache
from importlib.resources import files
from typing import Any

import typst

_LONG_WORD = re.compile(r"[^\s]{18}(?=[^\s]{6})")


def typeset(template: str, data: dict[str, Any]) -> bytes:
    source = files("nesting.exporting").joinpath(template).read_bytes()
    inputs = {"data": json.dumps(data, ensure_ascii=False)}
    compiler = typst.Compiler(source, font_paths=_fonts(), sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def breakable(text: str) -> str:
    """The text on one line, with places to wrap inside any word too long for a column."""
    return _LONG_WORD.sub("\\g<0>\u200b", " ".join(text.split()))


def clipped(text: str, most: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 1]}…"


@cache
def _fonts() -> typst.Fonts:
    """Only fonts that are installed with Kerfwise, so that every machine prints the same."""
    folders = files("font_source_sans_pro") / "files", files("noto_cjk_sans_jp_regular")
    return typst.Fonts(include_system_fonts=False, font_paths=[str(folder) for folder in folders])
