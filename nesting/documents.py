"""Reading JSON strictly, for files and requests alike. No Django."""

import json
from typing import Any


class DocumentError(ValueError):
    """The bytes are not usable JSON. The message says where and why."""


def parse_json(content: bytes) -> Any:
    """The document, in any encoding that JSON allows. A key given twice is refused."""
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        if not error.doc.strip():
            raise DocumentError("is empty") from None
        place = f"line {error.lineno}, column {error.colno}"
        raise DocumentError(f"{place}: broken JSON: {error.msg.removesuffix(' at')}") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise DocumentError(f"line {line}: is not UTF-8 text; save it as UTF-8") from None
    except RecursionError:
        raise DocumentError("is nested too deeply") from None
    except DocumentError:
        raise
    except ValueError:
        raise DocumentError("holds a number with thousands of digits") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                owner = f" of {found['id']!r}" if isinstance(found.get("id"), str) else ""
                raise DocumentError(f"the key {key!r}{owner} is given twice")
            seen.add(key)
    return found
