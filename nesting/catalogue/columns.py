"""The catalogue as one table, a row for each stock size. Export writes it, and import reads it."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from nesting.catalogue.models import StockSize
from solvers.units import exact


class Column(NamedTuple):
    title: str
    owner: Literal["material", "size"]
    field: str
    type: Literal["text", "choice", "length", "price", "flag"]
    also: tuple[str, ...] = ()  # other headers that mean it


COLUMNS = (
    Column("Material", "material", "name", "text", ("name",)),
    Column("Kind", "material", "kind", "choice"),
    Column("Unit", "material", "unit", "choice"),
    Column("Length", "size", "length", "length"),
    Column("Width", "size", "width", "length"),
    Column("Price", "size", "price", "price", ("cost",)),
    Column("Supplier", "size", "supplier", "text"),
    Column("Order code", "size", "code", "text", ("code", "sku")),
    Column("Can be bought", "size", "buyable", "flag"),
    Column("Thickness", "material", "thickness", "length"),
    Column("Grain", "material", "grain", "flag"),
    Column("Profile", "material", "profile", "choice"),
    Column("Section height", "material", "height", "length"),
    Column("Section width", "material", "width", "length"),
    Column("Show face", "material", "show_face", "flag"),
    Column("Direction", "material", "direction", "flag"),
    Column("Kerf", "material", "kerf", "length"),
    Column("Trim", "material", "trim", "length"),
    Column("Least offcut length", "material", "offcut_length", "length"),
    Column("Least offcut width", "material", "offcut_width", "length"),
)


def table_of(sizes: Iterable[StockSize]) -> Iterator[list[str | bool | Decimal]]:
    yield [column.title for column in COLUMNS]
    for size in sizes:
        owners = {"material": size.material, "size": size}
        yield [_cell(getattr(owners[column.owner], column.field)) for column in COLUMNS]


def _cell(value: object) -> str | bool | Decimal:
    if isinstance(value, Decimal):
        return exact(value)
    return value if isinstance(value, bool) else str(value or "")
