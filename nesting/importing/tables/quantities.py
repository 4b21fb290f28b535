"""How many pieces a row asks for, which may depend on how many of its cabinet are made."""

import re
from collections.abc import Mapping

from nesting.importing.numbers import UnreadableError, read_quantity
from nesting.importing.session import Session
from nesting.importing.spellings import tidy
from nesting.importing.tables import words
from nesting.importing.tables.finding import Table
from nesting.importing.tables.labels import label_of
from nesting.importing.tables.measures import Measures
from nesting.importing.tables.worksheets import Row, is_number
from solvers.fields import LARGEST_QUANTITY

_IN_NAME = re.compile(r"[^0-9 ] (?:\([x×] ?([0-9]{1,3})\)|[x×]([0-9]{1,3}))$")  # Side (x2)
_UNLIMITED = {"", *words.UNLIMITED.split()}


class Quantities:
    def __init__(
        self, table: Table, at: Mapping[str, int], session: Session, measures: Measures
    ) -> None:
        self._at, self._session, self._measures = at, session, measures
        self._stock = session.options.target == "stock"
        # MaxCut names each row's group by its id. Elsewhere a group is the rows under its heading.
        links = {tidy(cell): c for c, cell in enumerate(table.header) if label_of(cell).has("id")}
        self._own_id, self._parent_id = links.get("import id"), links.get("parent id")
        self._groups: dict[str, Row] = {}

    def begin_group(self, row: Row) -> None:
        """Take a heading's quantity, if it has one, for the number of its group."""
        group = row.cell(self._own_id)
        self._groups.pop(group, None)
        if is_number(row.cell(self._at.get("quantity"))):
            self._groups[group] = row

    def of(self, row: Row) -> int | None:
        """None is unlimited stock."""
        if self._stock and tidy(row.cell(self._at.get("quantity"))) in _UNLIMITED:
            return None
        quantity = self._count(row, "quantity")
        if self._stock:
            return quantity
        if "quantity" not in self._at and (
            found := _IN_NAME.search(row.cell(self._at.get("name")))
        ):
            self._session.note("A name that ends like x2 gives the quantity", row.number)
            quantity = int(found[1] or found[2])
        groups = self._groups_of(row)
        if groups != 1:
            question = (
                f"Row {row.number} belongs to a cabinet or group with a quantity of {groups}."
            )
            if self._session.ask("groups", f"{question} Multiply by it?", "all") == "one":
                quantity *= groups
        if quantity > LARGEST_QUANTITY:
            raise UnreadableError(f"the quantity comes to more than {LARGEST_QUANTITY:,}")
        return quantity

    def _groups_of(self, row: Row) -> int:
        if "groups" in self._at:
            return self._count(row, "groups")
        heading = self._groups.get(row.cell(self._parent_id))
        return self._count(heading, "quantity") if heading else 1

    def _count(self, row: Row, role: str) -> int:
        column = self._at.get(role)
        cell = row.cell(column)
        if column is None or not cell:
            return 1
        try:
            return read_quantity(cell, mark=self._measures.mark(cell, column))
        except UnreadableError as error:
            raise UnreadableError(f"the quantity {error}") from None
