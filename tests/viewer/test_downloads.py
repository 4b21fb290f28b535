from threading import BoundedSemaphore

import pypdfium2
import zxingcpp
from django.urls import reverse

from nesting.viewer import downloads
from tests.reporting.samples import SHEETS, share, store


def first_page(response):
    assert response.status_code == 200
    return pypdfium2.PdfDocument(response.content)[0]


def test_the_api_gives_a_draft_under_a_safe_name(client, owner, project):
    stored = store(SHEETS, owner, project, name='../Шкаф "A"')
    client.force_login(owner)
    response = client.get(
        f"/api/v1/plans/{stored.pk}/export/pdf/", headers={"Accept": "application/pdf"}
    )
    text = first_page(response).get_textpage().get_text_bounded()
    assert all(words in text for words in ("Kitchen", "Шкаф", "DRAFT", "111.78 EUR"))
    assert response["Content-Type"] == "application/pdf"
    assert (
        response["Content-Disposition"]
        == f"attachment; filename*=utf-8''%D0%A8%D0%BA%D0%B0%D1%84%20%20A%20draft%20{stored.pk}.pdf"
    )


def test_a_share_link_exports_without_prices_or_project(client, owner, project):
    key = share(store(SHEETS, owner, project), owner).key
    text = first_page(client.get(f"/shared/{key}/export/pdf/")).get_textpage().get_text_bounded()
    assert "Revision 1" in text
    assert "by owner" in text
    assert not any(words in text for words in ("Kitchen", "DRAFT", "EUR"))


def test_a_shared_labels_code_opens_its_part_without_an_account(client, owner, project):
    key = share(store(SHEETS, owner, project), owner).key
    label = first_page(client.get(f"/shared/{key}/labels/", {"labels": "roll-62x29"}))
    address = zxingcpp.read_barcode(label.render(scale=4).to_numpy()).text
    assert "<h1>Door</h1>" in client.get(address).text


def test_the_members_routes_stay_closed_to_strangers(client, owner, project):
    stored = store(SHEETS, owner, project)
    assert client.get(reverse("viewer:export", args=[stored.pk, "job"])).status_code == 302
    assert client.get(reverse("viewer:shared-export", args=["unknown", "job"])).status_code == 404


def test_bad_options_are_named(client, owner, project):
    stored = store(SHEETS, owner, project)
    client.force_login(owner)
    base = f"/api/v1/plans/{stored.pk}/export/"
    assert client.get(f"{base}docx/").status_code == 404
    assert client.get(f"{base}pdf/?paper=a3").json()["problems"][0]["place"] == ["paper"]
    page = client.get(reverse("viewer:labels", args=[stored.pk]), {"labels": "a4-14", "start": 15})
    assert page.context["form"].errors == {
        "start": ["Cannot be 15, since the sheet has 14 labels."]
    }


def test_exports_beyond_the_queue_are_turned_away_and_hold_no_thread(
    client, owner, project, monkeypatch
):
    url = reverse("viewer:export", args=[store(SHEETS, owner, project).pk, "plan"])
    client.force_login(owner)
    monkeypatch.setattr(downloads, "_admitted", BoundedSemaphore(1))
    with downloads._admitted:
        assert client.get(url).status_code == 429
    assert client.get(url).json()["cost"] == 100
