"""A list's settings as the text of named fields, and back.

A field of a banding or a profile is named `banding:thickness:NAME` or `section:height:MATERIAL`.
"""

import re
from copy import deepcopy
from typing import Any

from nesting.errors import InvalidError
from nesting.importing.numbers import UnreadableError
from nesting.lists import sections, values
from nesting.lists.models import TYPED, CutList
from nesting.lists.values import Type, Value
from solvers.bars.profiles import MEASURE_NAMES
from solvers.fields import shown
from solvers.units import exact, plain


def _setting(name: str, kind: Type = "length") -> Value:
    return Value(name, name, kind, ("settings", name))


def _sides(key: str, *names: str) -> tuple[Value, ...]:
    places = enumerate(f"{key}_{name}" for name in names)
    return tuple(Value(n, n, "length", ("settings", key, i), len(names)) for i, n in places)


_COMMON = (
    _setting("kerf"),
    Value("currency", "currency", "text", ("rates", "currency")),
    Value("per_cut", "per_cut", "price", ("rates", "per_cut")),
    Value("per_metre", "per_metre", "price", ("rates", "per_metre")),
)
_TYPED_FIELDS = {
    "sheets": (
        *_COMMON,
        *_sides("trim", "left", "right", "bottom", "top"),
        *_sides("min_offcut", "length", "width"),
        *(_setting("min_stripe"), _setting("max_cut", "size"), _setting("oversize")),
    ),
    "bars": (
        *_COMMON,
        *_sides("trim", "start", "end"),
        *(_setting("min_score_gap"), _setting("min_offcut")),
    ),
    "polygon": (
        *_COMMON,
        *(_setting("feed_rate", "size"), _setting("tolerance", "size")),
        Value("material", "material", "text", ("material",)),
        Value("blank_cost", "blank_cost", "price", ("blank_cost",)),
    ),
}
# A sheet job's choices: what each text stands for, the default first.
_CHOICES: dict[str, dict[str, Any]] = {
    "stages": {"3": 3, "2": 2, "4": 4, "any": None},
    "exact": {"exact": True, "trim": False},
    "first_cut": {name: name for name in ("any", "rip", "cross")},
    "prefer": {name: name for name in ("offcut", "cuts", "layouts")},
}
# The texts that each option may have, the default first.
_OPTIONS: dict[str, tuple[str, ...]] = {
    "measure": tuple(MEASURE_NAMES),
    "square": ("0", "90"),
    "use_offcuts": ("", "yes"),
    "time_limit": ("10", "3", "30", "60", "300"),
}
_BANDING: dict[str, Type] = {"thickness": "length", "overhang": "length", "price": "price"}
_OFFCUT_VALUE = Value("offcut_value", "offcut_value", "price", ("rates", "offcut_value"))


def texts_of(cut_list: CutList) -> dict[str, str]:
    header, unit = cut_list.header, cut_list.job_unit
    texts = {
        f.name: values.write(f.type, f.get(header), unit) for f in _TYPED_FIELDS[cut_list.kind]
    }
    texts |= {name: cut_list.options.get(name, allowed[0]) for name, allowed in _OPTIONS.items()}
    share = _OFFCUT_VALUE.get(header)
    texts["offcut_value"] = values.write("price", share and exact(share) * 100, unit)
    if cut_list.kind == "sheets":
        for name, choices in _CHOICES.items():
            value = header.get("settings", {}).get(name, next(iter(choices.values())))
            texts[name] = next((text for text, v in choices.items() if v == value), str(value))
    for name, banding in header.get("bandings", {}).items():
        texts[f"banding:listed:{name}"] = "yes"
        for key, kind in _BANDING.items():
            texts[f"banding:{key}:{name}"] = values.write(kind, banding.get(key), unit)
    return {**texts, **sections.texts_of(cut_list), "name": cut_list.name, **header.get(TYPED, {})}


def faults_of(cut_list: CutList) -> dict[str, str]:
    """Why each field that was kept as typed cannot be used."""
    faults = {}
    for name, text in cut_list.header.get(TYPED, {}).items():
        try:
            _store(deepcopy(cut_list), name, text)
        except UnreadableError as error:
            faults[name] = str(error)
    return faults


def set_field(cut_list: CutList, name: str, text: str) -> None:
    """Store the text's value, or else the text itself. The caller saves the list."""
    kept = Value(name, name, "text", (TYPED, name))
    try:
        _store(cut_list, name, text)
        kept.put(cut_list.header, None)
    except UnreadableError:
        kept.put(cut_list.header, text)


def keys_reached(name: str) -> tuple[str, ...]:
    """Once this field has changed, the cells of a part with any of these keys can mean another."""
    match name.split(":", 2):
        case ["oversize"]:
            return ("length",)
        case ["measure" | "square"] | ["section", _, _]:
            return ("start", "end")
        case ["banding", "thickness" | "listed", _]:
            return ("banding",)
        case ["banding", _, _]:
            return (TYPED,)  # pricing a banding also lists it, which can mend a row
    return ()


def _store(cut_list: CutList, name: str, text: str) -> None:
    header, kind = cut_list.header, cut_list.kind
    typed = {field.name: field for field in _TYPED_FIELDS[kind]}
    match name.split(":", 2):
        case [_] if name in typed:
            typed[name].put(header, values.read(typed[name].type, text, cut_list.job_unit))
        case [_] if text in _OPTIONS.get(name, ()):
            cut_list.options[name] = text
        case [_] if kind == "sheets" and text in _CHOICES.get(name, ()):
            header.setdefault("settings", {})[name] = _CHOICES[name][text]
        case ["stages"] if kind == "sheets" and re.fullmatch("[1-9][0-9]{0,2}|1000", text):
            header.setdefault("settings", {})[name] = int(text)
        case ["offcut_value"]:
            percent = values.read("price", text.strip().removesuffix("%"), cut_list.job_unit) or 0
            if percent > 100:
                raise UnreadableError(f"{shown(text)} is more than 100 %")
            _OFFCUT_VALUE.put(header, plain(exact(exact(percent) / 100)) or None)
        case ["banding", key, banding] if kind == "sheets" and key in (*_BANDING, "listed"):
            _store_banding(cut_list, _key(banding), key, text)
        case ["section", key, material] if kind == "bars" and key in sections.KEYS:
            sections.store(cut_list, material and _key(material), key, text)
        case _:
            raise InvalidError(f"The setting {shown(name)} cannot be {shown(text)}.")


def _store_banding(cut_list: CutList, name: str, key: str, text: str) -> None:
    header = cut_list.header
    banding = header.setdefault("bandings", {}).setdefault(name, {})
    if key != "listed":
        value = values.read(_BANDING[key], text, cut_list.job_unit)
        Value(key, key, _BANDING[key], (key,)).put(banding, value)
    elif not text:
        del header["bandings"][name]
        for other in _BANDING:
            Value(other, other, "text", (TYPED, f"banding:{other}:{name}")).put(header, None)


def _key(name: str) -> str:
    try:
        if values.read("text", name, "mm"):
            return name
    except UnreadableError as error:
        raise InvalidError(f"The name {shown(name)} {error}.") from None
    raise InvalidError("A name must not be empty.")
