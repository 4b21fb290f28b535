import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from nesting.catalogue.models import Material
from nesting.errors import ConflictError, InvalidError
from nesting.inventory.supply import job_to_run
from nesting.lists import fields, services
from nesting.lists.cells import Translator
from nesting.lists.columns import COLUMNS
from nesting.lists.editing import Clash, Edits, apply_edits, prepare_edits


class Typist:
    """Edits a list as a page does. `was` is what the list holds now, unless it is given."""

    def __init__(self, user, cut_list):
        self.user, self.list = user, cut_list

    def send(self, **edits):
        data = {"version": self.list.version, "form": self.list.form, **edits}
        return apply_edits(self.user, self.list, Edits.from_dict(data))

    def row(self, key, table="parts"):
        return self.list.rows.filter(table=table, key=key).first()

    def cells(self, key, table="parts"):
        return Translator(self.list, table).cells(self.row(key, table).item)

    def type(self, key, table="parts", was=None, **texts):
        new = was is None and not self.row(key, table)
        was = {} if new else was or self.cells(key, table)
        cells = {name: {"text": text, "was": was.get(name, "")} for name, text in texts.items()}
        position = self.list.rows.count() if new else None
        return self.send(rows=[{"table": table, "key": key, "cells": cells, "position": position}])

    def remove(self, key, was=None):
        return self.type(key, was=was, **{c.name: "" for c in COLUMNS[self.list.kind, "parts"]})

    def set(self, texts):
        was = fields.texts_of(self.list)
        return self.send(fields={n: {"text": t, "was": was.get(n, "")} for n, t in texts.items()})

    @property
    def job(self):
        return services.job_of(self.list)


@pytest.fixture
def start(owner, project):
    def typist(kind, unit="mm"):
        draft = services.starting_draft(kind, unit)
        return Typist(owner, services.create_draft(owner, project, "List", draft))

    return typist


def test_sizes_are_read_as_people_write_them(start):
    page = start("sheets", "in")
    page.type("a", length="2' 3 1/2\"", width="254 mm", quantity="4 pcs", grain="yes")
    assert page.row("a").item == {
        "id": "1",
        "length": 27.5,
        "width": 10,
        "quantity": 4,
        "rotate": False,
    }
    assert page.cells("a")["length"] == "27 1/2"


@pytest.mark.parametrize(
    ("column", "text", "cause"),
    [
        ("length", "-5", "is negative"),
        ("length", "0", "must be above 0"),
        ("length", "1,200", "could be 1200 or 1.2"),
        ("width", "wide", "is not a length"),
        ("width", "", "enter a width"),
        ("quantity", "2.5", "not a whole number"),
        ("name", "x" * 501, "the most is 500"),
        ("top", "Oak", "add it under Banding"),
    ],
)
def test_a_bad_cell_is_kept_as_typed_and_blocks_the_job(start, column, text, cause):
    page = start("sheets")
    page.type("a", length="600", width="400")
    page.type("a", **{column: text})
    assert page.cells("a").get(column, "") == text
    assert cause in page.row("a").faults[column]
    with pytest.raises(services.ListError, match="Parts row 1"):
        services.job_of(page.list)


def test_a_repeated_id_is_marked_on_the_later_row_until_either_changes(start):
    page = start("bars")
    page.type("b", id="X", length="1")
    page.type("a", id="X", length="2")
    page.type("b", length="3")
    assert (page.row("b").faults, list(page.row("a").faults)) == (None, ["id"])
    page.type("b", id="Y")
    assert [part.id for part in page.job.parts] == ["Y", "X"]


def test_the_grain_cell_shows_what_a_run_will_do_on_a_catalogue_material(start):
    Material.objects.create(name="Oak", grain=True)
    page = start("sheets")

    def ticked_and_turns():
        return "grain" in page.cells("a"), job_to_run(page.list).parts[0].rotate

    page.type("a", material="Oak")
    page.type("a", length="600", width="400")
    assert ticked_and_turns() == (True, False)
    page.type("a", grain="")
    page.type("a", name="Shelf")
    assert ticked_and_turns() == (False, True)


def test_cut_sizes_follow_banding_and_oversize(start):
    page = start("sheets")
    page.type("a", length="600", width="400", left="Oak", right="Oak", top="Oak")
    page.type("b", length="100", width="100")
    page.set({"banding:listed:Oak": "yes", "banding:thickness:Oak": "2", "oversize": "0.5"})
    assert [(p.length, p.width) for p in page.job.parts] == [(596.5, 398.5), (100.5, 100.5)]
    assert Translator(page.list, "parts").derived(page.row("a").item) == "596.5 × 398.5"
    page.type("a", left="", right="")
    page.set({"oversize": ""})
    assert [(p.length, p.width) for p in page.job.parts] == [(600, 398), (100, 100)]


def test_editing_a_name_keeps_a_cut_size_that_came_with_the_job(owner, project):
    part = {"id": "A", "length": 598, "width": 400, "banding": {"left": "Oak"}}
    job = services.starting_draft("sheets", "mm") | {"parts": [part]}
    job["bandings"] = {"Oak": {"thickness": 2}}
    page = Typist(owner, services.create_list(owner, project, "List", job))
    page.type("1-0", name="Door")
    assert (page.cells("1-0")["length"], page.job.parts[0].length) == ("600", 598)


@pytest.mark.parametrize(("measure", "tips"), [("tips", 1000), ("centre", 1040), ("short", 1080)])
def test_a_length_is_measured_as_the_list_says(start, measure, tips):
    page = start("bars")
    page.set({"measure": measure})
    page.type("a", length="1000", material="Tube", start="45°", end="45")
    assert "height; give it under Profiles" in page.row("a").faults["start"]
    page.set(
        {"section:profile:Tube": "box", "section:height:Tube": "40", "section:width:Tube": "20"}
    )
    assert (page.cells("a")["length"], page.job.parts[0].length) == ("1000", tips)


def test_angles_are_read_as_the_saw_shows_them(start):
    page = start("bars")
    page.set({"section:height:": "40", "section:width:": "40", "square": "90"})
    page.type("a", length="500", start="67.5", end="135")
    assert (page.job.parts[0].start[0], page.job.parts[0].end[0]) == (22.5, -45)
    page.type("a", end="0")
    assert "a square cut is 90°" in page.row("a").faults["end"]


def test_ends_that_cross_are_refused_at_their_row(start):
    page = start("bars")
    page.set({"section:height:": "40", "section:width:": "40"})
    page.type("a", length="500")
    page.type("b", length="60", start="45", end="45")
    assert (page.row("a").faults, "cross" in str(page.row("b").faults)) == (None, True)


def test_a_show_face_outlasts_a_change_of_profile(start):
    page = start("bars")
    page.set({"section:profile:T": "box", "section:height:T": "40", "section:width:T": "40"})
    assert page.job.sections["T"].roll == "quarter"
    for name, text in (("show_face", "yes"), ("profile", "angle"), ("profile", "box")):
        page.set({f"section:{name}:T": text})
    assert (page.job.sections["T"].roll, page.job.sections["T"].reverse) == ("none", True)


def test_settings_reach_the_job_and_read_back(start):
    page = start("sheets")
    texts = {"trim_top": "12.5", "stages": "any", "exact": "trim", "offcut_value": "35"}
    page.set(texts)
    settings = page.job.settings
    assert (settings.trim, settings.stages, settings.exact) == ((0, 0, 0, 12.5), None, False)
    assert float(page.job.rates.offcut_value) == 0.35
    assert texts.items() <= fields.texts_of(page.list).items()


def test_a_bad_setting_is_kept_as_typed_and_blocks_the_job(start):
    page = start("sheets")
    page.set({"kerf": "thin"})
    assert fields.texts_of(page.list)["kerf"] == "thin"
    assert fields.faults_of(page.list) == {"kerf": "'thin' is not a length"}
    with pytest.raises(services.ListError, match="kerf"):
        services.job_of(page.list)
    page.set({"kerf": '1/8"'})
    assert float(page.job.settings.kerf) == 3.175


def test_only_a_change_to_the_job_outdates_plans(start):
    page = start("bars")
    page.type("a", length="500")
    planned = page.list.version
    page.set({"name": "Rails", "time_limit": "30", "measure": "centre"})
    assert not page.list.changed_since(planned)
    page.type("a", length="501")
    assert page.list.changed_since(planned)


def test_two_people_merge_cells_and_never_overwrite_one(start):
    page = start("sheets")
    page.type("a", length="600", width="400")
    seen = page.cells("a")
    page.type("a", length="650")
    outcome = page.type("a", was=seen, length="700", width="450")
    assert outcome.refusals == [Clash("parts", "a", "length")]
    assert (page.cells("a")["length"], page.cells("a")["width"]) == ("650", "450")
    assert page.remove("a", was=seen).refusals == [Clash("parts", "a", "")]
    assert page.cells("a")["id"] == "1"
    assert page.remove("a").removed == {"parts": ["a"]}
    assert page.type("a", was=seen, length="1").refusals == [Clash("parts", "a", "")]
    assert page.send(fields={"kerf": {"text": "4", "was": "2"}}).refusals == [Clash("", "", "kerf")]


@pytest.mark.parametrize(
    "edits",
    [
        {"fields": {"colour": {"text": "red"}}},
        {"fields": {"stages": {"text": "0", "was": "3"}}},
        {"fields": {"name": {"text": " ", "was": "List"}}},
        {"fields": {"banding:listed:": {"text": "yes"}}},
        {"rows": [{"table": "parts", "key": "a", "position": 1, "cells": {"x": {"text": "1"}}}]},
        {"rows": [{"table": "parts", "key": "<b>", "cells": {}}]},
    ],
)
def test_malformed_edits_are_refused(start, edits):
    with pytest.raises(InvalidError):
        start("sheets").send(**edits)


def test_edits_made_in_another_unit_are_refused(start):
    with pytest.raises(ConflictError):
        start("sheets").send(form="sheets in")


def test_a_banding_rereads_only_the_rows_that_it_can_change(start, monkeypatch):
    page = start("sheets")
    page.type("plain", length="600", width="400")
    page.type("banded", length="500", width="300", left="Oak")
    page.set({"banding:price:Oak": "2"})
    assert not page.row("banded").faults

    read, item = set(), Translator.item

    def watched(self, cells, before):
        read.add(cells["length"])
        return item(self, cells, before)

    monkeypatch.setattr(Translator, "item", watched)
    page.set({"banding:price:Oak": "3", "banding:overhang:Oak": "20"})
    assert not read
    page.set({"banding:thickness:Oak": "2"})
    assert read == {"500"}
    assert page.row("banded").item["length"] == 498


def _oversize(page):
    data = {"version": page.list.version, "form": page.list.form}
    return Edits.from_dict(data | {"fields": {"oversize": {"text": "2"}}})


def test_prepared_edits_read_no_row_under_the_lock(start):
    page = start("sheets")
    page.type("a", length="600", width="400")
    edits = _oversize(page)
    prepared = prepare_edits(page.list, edits)
    assert page.row("a").item["length"] == 600

    with CaptureQueriesContext(connection) as queries:
        apply_edits(page.user, page.list, edits, prepared)

    assert not [q for q in queries if q["sql"].startswith("SELECT") and "lists_row" in q["sql"]]
    assert page.job.parts[0].length == 602
    assert page.list.job_version == page.list.version == page.row("a").version


def test_prepared_edits_are_worked_out_again_if_the_list_has_changed(start):
    page = start("sheets")
    page.type("a", length="600", width="400")
    edits = _oversize(page)
    prepared = prepare_edits(page.list, edits)
    page.type("a", length="700")
    page.type("b", length="300", width="200")
    page.set({"kerf": "4"})

    apply_edits(page.user, page.list, edits, prepared)

    assert [part.length for part in page.job.parts] == [702, 302]
    assert page.job.settings.kerf == 4
