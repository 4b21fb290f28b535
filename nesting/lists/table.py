"""Some rows of one table, taken out as text, changed, and read back into the list."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count

from django.db.models import Q
from django.db.models.fields.json import KT

from nesting.lists.cells import Cells, Faults, Translator
from nesting.lists.models import TYPED, CutList
from nesting.lists.storage import RowValues, put_rows, refused_items, rows_of
from nesting.lists.values import Json
from nesting.operations import limits
from solvers.fields import shown

_KEYS_A_QUERY = 500


@dataclass(slots=True)
class _Open:
    position: float
    item: Json
    faults: Faults
    cells: Cells
    edited: bool = False


@dataclass(frozen=True, slots=True)
class RowChanges:
    table: str
    changed: list[RowValues]
    emptied: list[str]  # keys

    def __bool__(self) -> bool:
        return bool(self.changed or self.emptied)

    def store(self, cut_list: CutList) -> None:
        stored = cut_list.rows.filter(table=self.table)
        for start in range(0, len(self.emptied), _KEYS_A_QUERY):
            stored.filter(key__in=self.emptied[start : start + _KEYS_A_QUERY]).delete()
        put_rows(cut_list, self.table, self.changed)
        if self.emptied:
            cut_list.removal_version = cut_list.version


class Table:
    def __init__(
        self, cut_list: CutList, name: str, keys: Collection[str], having: Collection[str] = ()
    ) -> None:
        """Takes the rows with these `keys`, and those whose item has any key in `having`.

        Faulty and grain-matched rows come too, since an edit elsewhere can mend or spoil them.
        """
        self._name = name
        self._translator = Translator(cut_list, name)
        self.column_names = {column.name for column in self._translator.columns}
        rows = rows_of(cut_list, name)
        having = ["match", *having]
        if len(keys) <= _KEYS_A_QUERY:
            rows = rows.filter(
                Q(key__in=keys) | Q(faults__isnull=False) | Q(item__has_any_keys=having)
            )
        self._rows = {
            key: _Open(position, item, faults or {}, self._translator.cells(item))
            for key, position, item, faults in rows.values_list("key", "position", "item", "faults")
            if faults or key in keys or not item.keys().isdisjoint(having)
        }

    def cells(self, key: str) -> Cells | None:
        return self._rows[key].cells if key in self._rows else None

    def put(self, key: str, texts: Cells, position: float = 0) -> None:
        row = self._rows.setdefault(key, _Open(position, {}, {}, {}))
        row.cells = {name: text for name, text in (row.cells | texts).items() if text.strip()}
        row.edited = True

    def changes(self, cut_list: CutList) -> RowChanges:
        """Read the cells under the list's new settings. Nothing is stored."""
        others = cut_list.rows.filter(table=self._name).values_list("key", KT("item__id"))
        taken = {ident for key, ident in others if key not in self._rows}
        emptied = [key for key, row in self._rows.items() if not row.cells]
        if any(not row.item for row in self._rows.values()):
            limits.check_rows(len(taken) + len(self._rows) - len(emptied), self._name)
        changed: list[RowValues] = [
            (key, row.position, item, faults)
            for key, row, item, faults in self._read(cut_list, taken)
            if (item, faults) != (row.item, row.faults)
        ]
        return RowChanges(self._name, changed, emptied)

    def _read(
        self, cut_list: CutList, taken: set[str]
    ) -> Iterator[tuple[str, _Open, Json, Faults]]:
        translator = Translator(cut_list, self._name)
        rows = [(key, row) for key, row in self._rows.items() if row.cells]
        # Of two rows with one id, the fault goes to the one that took it last.
        rows.sort(key=lambda pair: "id" in pair[1].faults or not _keeps_id(pair[1]))
        fresh = self._fresh_ids(taken | {row.cells.get("id", "") for _, row in rows})
        read = []
        for _, row in rows:
            ident = row.cells["id"] = row.cells.get("id") or next(fresh)
            item, faults = translator.item(row.cells, row.item)
            if ident in taken:
                faults["id"] = f"{shown(ident)} is used more than once"
            taken.add(ident)
            read.append((item, faults))
        sound = {index: item for index, (item, faults) in enumerate(read) if not faults}
        refused = refused_items(cut_list, self._name, sound)
        for index, ((key, row), (item, faults)) in enumerate(zip(rows, read, strict=True)):
            if faults := faults or refused.get(index, {}):
                item[TYPED] = row.cells
            elif not row.edited and not row.faults and self._is_as_before(row, item):
                item = row.item  # as it was given, with any keys at their default
            yield key, row, item, faults

    def _is_as_before(self, row: _Open, item: Json) -> bool:
        if item["length"] != row.item["length"]:
            return False
        return item == row.item or item == self._translator.item(row.cells, row.item)[0]

    def _fresh_ids(self, taken: set[str]) -> Iterator[str]:
        prefix = "S" if self._name == "stock" else ""
        numbers = (ident.removeprefix(prefix) for ident in taken if ident)
        highest = max((int(n) for n in numbers if n.isdecimal() and len(n) < 10), default=0)
        return (ident for n in count(highest + 1) if (ident := f"{prefix}{n}") not in taken)


def _keeps_id(row: _Open) -> bool:
    return bool(row.cells.get("id")) and row.cells["id"] == row.item.get("id")
