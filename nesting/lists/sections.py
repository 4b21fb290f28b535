"""A bar material's profile as the user gives it: a shape, its size, a show face and a direction."""

from typing import Any

from nesting.errors import InvalidError
from nesting.lists import values
from nesting.lists.models import CutList
from nesting.lists.values import Json
from solvers import JobError
from solvers.bars.job import Section
from solvers.bars.profiles import PROFILE_NAMES, section_for
from solvers.fields import read_record, shown, write_record
from solvers.units import exact

_TYPES: dict[str, values.Type] = {
    "profile": "text",
    "height": "size",
    "width": "size",
    "show_face": "flag",
    "direction": "flag",
}
KEYS = tuple(_TYPES)


def texts_of(cut_list: CutList) -> dict[str, str]:
    return {
        f"section:{key}:{material}": values.write(_TYPES[key], value, cut_list.job_unit)
        for material in cut_list.header.get("sections", {})
        for key, value in _answers(cut_list, material).items()
    }


def store(cut_list: CutList, material: str, key: str, text: str) -> None:
    """Change one answer, and derive the section's rules again."""
    if key == "profile" and text not in PROFILE_NAMES:
        raise InvalidError(f"{shown(text)} is not a profile.")
    answers = _answers(cut_list, material)
    answers[key] = values.read(_TYPES[key], text, cut_list.job_unit)
    if answers["profile"] == "tube" and key in ("height", "width"):
        answers["height"] = answers["width"] = answers[key]
    sections = cut_list.header.setdefault("sections", {})
    if answers["profile"]:
        sections[material] = write_record(_section(answers))
    else:
        sections[material] = _with_own_rules(sections.get(material, {}), key, answers[key])
    # Some profiles never turn anyway, so the rules alone would forget these two answers.
    marks = [bool(answers["show_face"]), bool(answers["direction"])]
    cut_list.options.setdefault("marks", {})[material] = marks


def _answers(cut_list: CutList, material: str) -> Json:
    section = read_record(Section, cut_list.header.get("sections", {}).get(material, {}), JobError)
    answers: Json = {"profile": section.profile, "height": section.height, "width": section.width}
    if section.profile:
        for face, direction in (cut_list.options.get("marks", {}).get(material) or (0, 0), (0, 0)):
            marked = {**answers, "show_face": bool(face), "direction": bool(direction)}
            if _section(marked) == section:
                return marked
    return {**answers, "show_face": section.roll == "none", "direction": not section.reverse}


def _section(answers: Json) -> Section:
    height, width = (answers[side] and exact(answers[side]) for side in ("height", "width"))
    face, direction = bool(answers["show_face"]), bool(answers["direction"])
    return section_for(answers["profile"], height, width, show_face=face, direction=direction)


def _with_own_rules(section: Json, key: str, value: Any) -> Json:
    """A section that names no profile keeps the rules that it came with, but for this change."""
    if key == "show_face":
        key, value = "roll", "none" if value else None
    elif key == "direction":
        key, value = "reverse", False if value else None
    return {k: v for k, v in {**section, key: value}.items() if v is not None}
