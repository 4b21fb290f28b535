"""What the user has changed on the import page, kept by the names of the form's fields.

A field that is left as it was shown is not kept, so it goes on following the file: a new decimal
mark or encoding may well change what the importer makes of the columns.
"""

import json
from collections.abc import Mapping, Sequence
from typing import cast

from django.http import QueryDict

from nesting.importing.reading import CHOICES, Options, Target
from nesting.importing.tables.roles import ROLES
from solvers import kinds
from solvers.fields import LONGEST_TEXT
from solvers.units import Unit

Choices = dict[str, list[str]]

_FIXED = {
    "kind": kinds.NAMES,
    "unit": ("mm", "in"),
    "sizes": ("finished", "cut"),
    "target": ("parts", "stock"),
    **{f"answer:{key}": tuple(answers) for key, answers in CHOICES.items()},
}
_ANY_ROLE = {"", *(role for roles in ROLES.values() for role in roles)}


def one(choices: Choices, name: str, default: str = "") -> str:
    return next(iter(choices.get(name, ())), default)


def changes_in(form: QueryDict) -> Choices:
    """The fields that differ from how the page showed them. Values it never offers are dropped."""
    try:
        shown = json.loads(form.get("shown", "{}"))
    except (ValueError, RecursionError):
        return {}
    changes = {}
    for name, before in shown.items() if isinstance(shown, dict) else ():
        values = [" ".join(value.split()) for value in form.getlist(name)]
        if isinstance(before, list) and name.isprintable() and _is_sound(name, values):
            if name.startswith("columns:"):
                values = _each_role_once(values, before)
            if values != before:
                changes[name] = values
    return changes


def options_of(
    choices: Choices, unit: str | None, remembered: Mapping[str, Sequence[str]]
) -> Options:
    def named(prefix: str) -> Choices:
        return {k.removeprefix(prefix): v for k, v in choices.items() if k.startswith(prefix)}

    tables = choices.get("tables")
    return Options(
        unit=cast("Unit | None", unit or one(choices, "unit") or None),
        target=cast("Target", one(choices, "target", "parts")),
        answers={key: values[0] for key, values in named("answer:").items()},
        columns={**remembered, **named("columns:")},
        tables=None if tables is None else frozenset(map(int, tables)),
    )


def _is_sound(name: str, values: list[str]) -> bool:
    if name == "tables":
        return all(value.isdecimal() and len(value) < 6 for value in values)
    if name.startswith("columns:"):
        return bool(values) and set(values) <= _ANY_ROLE
    if len(values) != 1:
        return False
    if name in _FIXED:
        return values[0] in _FIXED[name]
    free = name.startswith("material:") or name in ("part", "blank")
    return free and values[0].isprintable() and len(values[0]) <= LONGEST_TEXT


def _each_role_once(roles: list[str], before: list[object]) -> list[str]:
    """A role given to another column leaves the one that had it."""
    moved = {role for role, old in zip(roles, before, strict=False) if role != old}
    unchanged = {place for place, old in enumerate(before) if roles[place : place + 1] == [old]}
    return [
        "" if place in unchanged and role in moved else role for place, role in enumerate(roles)
    ]
