"""The import page and its API route."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from nesting.catalogue.models import Material
from nesting.imports.models import UploadedFile
from nesting.lists import services as lists
from nesting.lists.models import CutList
from tests.importing.reading import nc

LIST = "Name,Length,Width,Qty,Material\nDoor,600,400,2,18mm birch PLY\n<b>Bad,?,1,1,Oak"
DOOR = {"id": "Door", "length": 100, "width": 100}


@pytest.fixture
def client(client, owner):
    client.force_login(owner)
    return client


@pytest.fixture
def make(owner, project):
    def make_list(kind="sheets", **keys):
        return lists.create_draft(owner, project, "Doors", lists.starting_draft(kind, "mm") | keys)

    return make_list


def paste(client, cut_list, text, **fields):
    return client.post(f"/lists/{cut_list.pk}/import/", {"text": text, **fields}, follow=True)


def submit(client, page, **changes):
    """Sends the page's form as it stands, but for the changes."""
    shown, cut_list = page.context["shown"], page.context["cut_list"]
    form = {**json.loads(shown), "shown": shown, "version": cut_list.version if cut_list else ""}
    return client.post(page.request["PATH_INFO"], form | changes)


def stored(cut_list):
    cut_list.refresh_from_db()
    return lists.draft_of(cut_list)


def test_nothing_is_stored_until_asked_then_it_is_added_once_and_undone(client, make):
    cut_list = make(parts=[DOOR])
    before = stored(cut_list)
    page = paste(client, cut_list, LIST)
    assert "&lt;b&gt;Bad" in page.text
    assert stored(cut_list) == before

    submit(client, page, action="add")
    submit(client, page, action="add")
    assert [part["id"] for part in stored(cut_list)["parts"]] == ["Door", "Door (2)"]
    assert not UploadedFile.objects.exists()

    undo = page.request["PATH_INFO"] + "undo/"
    assert client.post(undo, {"version": cut_list.version - 1}).status_code == 409
    client.post(undo, {"version": cut_list.version})
    assert stored(cut_list) == before


def test_replacing_does_not_overwrite_an_edit_that_the_user_has_not_seen(client, make, teammate):
    cut_list = make(parts=[DOOR])
    page = paste(client, cut_list, LIST)
    lists.save_draft(teammate, cut_list, stored(cut_list), None)
    page = submit(client, page, action="replace")
    assert page.status_code == 409
    submit(client, page, action="replace")
    assert [part["length"] for part in stored(cut_list)["parts"]] == [600]


def test_changed_columns_are_shown_first_and_remembered(client, make):
    cut_list = make()
    page = paste(client, cut_list, "Pituus,Leveys\n600,400")
    field = f"columns:{page.context['layouts'][0].signature}"
    page = submit(client, page, action="replace", **{field: ["width", "length"]})
    assert not stored(cut_list)["parts"]
    submit(client, page, action="replace")
    again = paste(client, cut_list, "PITUUS;LEVEYS\n700;300").context
    assert again["items"][0]["size"] == "300 × 700"
    assert not again["doubts"]


def test_materials_match_the_catalogue_and_can_be_renamed(client, make):
    Material.objects.create(name="Birch ply 18 mm", kind="sheets", grain=True)
    Material.objects.create(name="Oak 6 mm", kind="sheets")
    cut_list = make()
    page = paste(client, cut_list, LIST + "\nA,500,500,1,Oak 16 mm\nB,500,500,1,Ash")
    submit(client, page, action="replace", **{"material:Ash": "Olive ash"})
    materials = [part["material"] for part in stored(cut_list)["parts"]]
    assert materials == ["Birch ply 18 mm", "Oak 16 mm", "Olive ash"]
    assert [part.rotate for part in lists.job_of(cut_list).parts] == [False, True, True]


@pytest.mark.parametrize(("header", "cut"), [("Length", 598), ("Cutting length", 600)])
def test_banding_comes_off_a_size_unless_it_is_the_cutting_size(client, make, header, cut):
    cut_list = make(bandings={"ABS": {"thickness": 2}})
    page = paste(client, cut_list, f"{header},Width,Edge Width 1\n600,400,ABS")
    submit(client, page, action="replace")
    assert lists.job_of(cut_list).parts[0].length == cut


def test_stock_leaves_the_parts_alone(client, make):
    cut_list = make(parts=[DOOR])
    page = paste(client, cut_list, "Size;Price\n2440 x 1220;45,50", target="stock")
    submit(client, page, action="replace")
    job = lists.job_of(cut_list)
    assert (len(job.parts), job.stock[0].cost, job.stock[0].quantity) == (1, 45.5, None)


def test_several_dstv_files_make_a_new_list_of_bars(client, project):
    texts = {"a.nc1": nc(angles=(-45, 45, 0, 0)), "b.nc1": nc("B2", "U", "UPN200")}
    files = [SimpleUploadedFile(name, text.encode()) for name, text in texts.items()]
    page = client.post(f"/projects/{project.pk}/import/", {"files": files}, follow=True)
    assert [bool(item["drawing"]) for item in page.context["items"]] == [True, False]
    submit(client, page, action="replace")
    assert lists.job_of(CutList.objects.get()).sections["IPE200 S355"].height == 200


def test_a_job_file_comes_whole(client, make):
    source = make(parts=[DOOR], stock=[DOOR | {"id": "S"}], settings={"kerf": 4.4})
    job, cut_list = lists.job_of(source), make()
    submit(client, paste(client, cut_list, json.dumps(job.to_dict())), action="replace")
    assert lists.job_of(cut_list) == job


def test_the_part_and_the_blank_are_picked(client, make):
    cut_list = make("polygon")
    page = paste(client, cut_list, "x,y\n0,0\n900,0\n900,900\n0,900\n\n10,10\n50,10\n10,40")
    assert (page.context["picked"].part_choice, page.context["picked"].blank_choice) == ("2", "1")
    submit(client, submit(client, page, blank="around"), action="replace")
    assert stored(cut_list)["blank"] == [[-10, -10], [70, -10], [70, 60], [-10, 60]]


def test_a_refusal_names_the_cause_and_stores_nothing(client, make):
    page = paste(client, make(), "%PDF-1.7")
    assert "is not a list but a PDF" in page.text
    assert submit(client, page, action="replace").status_code == 400


def test_an_upload_is_its_senders_alone(client, make, teammate):
    path = paste(client, make(), LIST).request["PATH_INFO"]
    client.force_login(teammate)
    assert client.get(path).status_code == client.post(path + "undo/").status_code == 404


def test_the_api_reads_a_file(client):
    def post(text, **fields):
        return client.post("/api/v1/read/", {"file": SimpleUploadedFile("a.csv", text), **fields})

    answer = post(b"Length;Qty\n1.200;2", decimal="comma").json()
    assert (answer["kind"], answer["parts"][0]["length"]) == ("bars", 1200)
    assert post(b"Length;Qty\n1.200;2", kind="bars").json()["questions"][-1]["key"] == "decimal"
    assert post(b"%PDF").json()["problems"][0]["place"] == ["file"]
