"""What an open page is told of its list: all of it, or what has changed since a version."""

from collections.abc import Iterator

from nesting.drawing import part_colour
from nesting.lists import fields
from nesting.lists.cells import Translator
from nesting.lists.models import CutList
from nesting.lists.storage import rows_of
from nesting.lists.values import Json


def news_of(cut_list: CutList, since: int) -> Json:
    """Whether the list has moved on from that version, and by whose hand."""
    author = cut_list.updated_by
    return {
        "behind": cut_list.version != since,
        "whole": not cut_list.removal_version <= since <= cut_list.version,
        "author": {"id": author.pk, "name": str(author)} if author else None,
    }


def state_of(cut_list: CutList, since: int, *, whole: bool) -> Json:
    return {
        "version": cut_list.version,
        "form": cut_list.form,
        "fields": {"cells": fields.texts_of(cut_list), "faults": fields.faults_of(cut_list)},
        "tables": {t: list(_rows(cut_list, t, 0 if whole else since)) for t in cut_list.tables},
    }


def _rows(cut_list: CutList, table: str, since: int) -> Iterator[Json]:
    translator = Translator(cut_list, table)
    rows = rows_of(cut_list, table).filter(version__gt=since)
    for key, position, item, faults in rows.values_list("key", "position", "item", "faults"):
        row = {"key": key, "position": position, "cells": translator.cells(item)}
        if faults:
            row["faults"] = faults
        if table == "parts":
            row["colour"] = part_colour(item.get("id", ""))
            if cut := translator.derived(item):
                row["cut"] = cut
            if "start" in item or "end" in item:
                row["ends"] = [item.get("start", [0, 0]), item.get("end", [0, 0])]
        yield row
