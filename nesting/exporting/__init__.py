"""A plan as a file. Nothing here knows of Django.

Each format has a function from an `Order` to bytes. Its library is loaded on first use.
"""

from dataclasses import dataclass
from importlib import import_module

from nesting.exporting.order import ExportError, Heading, Options, Order

__all__ = ["FORMATS", "ExportError", "Heading", "Options", "Order", "export"]


@dataclass(frozen=True, slots=True)
class Format:
    writer: str
    ending: str  # of the file's name
    media_type: str


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMATS = {
    "pdf": Format("pdf.write", ".pdf", "application/pdf"),
    "labels": Format("labels.write", " labels.pdf", "application/pdf"),
    "xlsx": Format("spreadsheets.write_xlsx", ".xlsx", _XLSX),
    "csv": Format("spreadsheets.write_csv", ".csv", "text/csv; charset=utf-8"),
    "dxf": Format("dxf.write", ".dxf", "image/vnd.dxf"),
    "svg": Format("svg.write", ".svg", "image/svg+xml"),
    "job": Format("documents.write_job", " job.json", "application/json"),
    "plan": Format("documents.write_plan", " plan.json", "application/json"),
}


def export(kind: str, order: Order) -> bytes:
    """The file. Raises `ExportError` if the options ask for what cannot be made."""
    module, name = FORMATS[kind].writer.split(".")
    content: bytes = getattr(import_module(f"nesting.exporting.{module}"), name)(order)
    return content
