"""What the editor's page is sent: the plan's figures, its tray, and the layouts that changed."""

import json
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from django.template.loader import render_to_string

from nesting.drawing import SCREEN
from nesting.editor.services import history
from nesting.floor.progress import started_copies
from nesting.plans.known import recall
from nesting.plans.models import Action, StoredPlan
from nesting.reporting import Report, words
from nesting.reporting.cards import Card, PartRow, bounding_size
from solvers.bars.job import BarJob
from solvers.orders.handling import handling
from solvers.orders.job import AnyOrderJob, OrderJob, Stock
from solvers.orders.plan import OrderPlan
from solvers.polygons import edit as polygon_edit
from solvers.polygons.job import PolygonJob
from solvers.polygons.plan import PolygonPlan

MOST_CARDS = 12  # in one answer; the page asks for the others as it reaches them
_WIDE = 1100  # bars and long blanks have the page's width, where sheets lie two abreast
_STYLES = {
    "sheets": replace(SCREEN, stepping=False),
    "bars": replace(SCREEN, stepping=False, width=_WIDE),
    "polygon": replace(SCREEN, width=_WIDE),
}
_LONG_BLANK = 3  # times its width. Any other blank is drawn beside its cuts
_BESIDE_ITS_CUTS = replace(SCREEN, width=680, height=600)


def state_of(stored: StoredPlan, drawn: Collection[str] = ()) -> dict[str, Any]:
    """`drawn` are the keys of the layouts that the page has already."""
    known = recall(stored)
    report = Report(known.job, known.plan, summarised=known.summary)
    undone = set(history(stored).values_list("undone", flat=True))
    editor = stored.events.filter(action=Action.EDITED).values_list("actor_name", flat=True).last()
    context = {"stored": stored, "report": report, "tray": _tray(stored)}
    return {
        "version": stored.version,
        "editable": stored.is_editable,
        "editor": editor,
        "canUndo": False in undone,
        "canRedo": True in undone,
        "keys": known.keys,
        "sawn": started_copies(stored),
        "cards": cards_of(stored, [key for key in known.keys if key not in drawn]),
        "figures": render_to_string("editor/figures.html", context),
        "tray": render_to_string("editor/tray.html", context),
    }


def cards_of(stored: StoredPlan, wanted: Iterable[str]) -> dict[str, str]:
    places = {key: index for index, key in enumerate(recall(stored).keys)}
    keys = [key for key in wanted if key in places][:MOST_CARDS]
    return {key: _card(stored, places[key]) for key in keys}


def stock_choices(job: AnyOrderJob, stock: Iterable[Stock]) -> list[tuple[str, str]]:
    def label(item: Stock) -> str:
        size = f"{'offcut ' * item.offcut}{words.item_size(item, job.unit)}"
        return ", ".join(filter(None, dict.fromkeys((item.material, item.name, size))))

    return [(item.id, label(item)) for item in stock]


def _card(stored: StoredPlan, index: int) -> str:
    job, plan = stored.job, stored.plan
    if isinstance(job, PolygonJob) and isinstance(plan, PolygonPlan):
        length, width = bounding_size(job.blank)
        is_long = length > _LONG_BLANK * width
        card = Card(job, plan, style=_STYLES["polygon"] if is_long else _BESIDE_ITS_CUTS)
        handles = polygon_edit.handles(job, plan)
        geometry = {"cuts": plan.to_dict()["cuts"], "pivots": [handle.pivot for handle in handles]}
        context = {
            "card": card,
            "is_long": is_long,
            "handles": handles,
            "geometry": json.dumps({**geometry, "corners": polygon_edit.corners(job)}),
            "unit": job.unit,
        }
        return render_to_string("editor/polygon.html", context)
    assert isinstance(job, OrderJob)
    assert isinstance(plan, OrderPlan)
    layout = plan.layouts[index]
    material = job.stock_by_id[layout.stock].material
    context = {
        "card": Card(job, plan, index, _STYLES[job.kind]),
        "kind": job.kind,
        "groups": json.dumps(handling(job).groups(job, layout)),
        "turns": " ".join(_turns(job, material)),
        "sizes": stock_choices(job, (s for s in job.stock if s.material == material)),
    }
    return render_to_string("editor/layout.html", context)


def _turns(job: AnyOrderJob, material: str) -> list[str]:
    if not isinstance(job, BarJob):
        return ["quarter"]
    section = job.section_of(material)
    return ["reverse"] * section.reverse + ["roll"] * (section.true_roll != "none")


def _tray(stored: StoredPlan) -> list[tuple[PartRow, str]]:
    job, plan = stored.job, stored.plan
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        return []
    return [
        (PartRow.of(job.parts_by_id[entry.id], job, entry.quantity), entry.reason)
        for entry in plan.unplaced
    ]
