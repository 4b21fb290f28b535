import re

import pytest
from django.test import Client

from nesting.accounts.models import Installation, User
from nesting.administration.services import change_account
from nesting.catalogue.keepers import keeps_stock
from tests.people import NEW_ACCOUNT, Api, race


@pytest.fixture
def admin(db):
    return User.objects.create_superuser("admin")


def test_deactivating_shuts_every_door_and_orphans_no_project(client, admin, owner, project):
    script = Api(owner)
    client.force_login(owner)
    Api(admin)("PATCH", f"users/{owner.pk}/", {"active": False})
    script("GET", "me/", status=401)
    assert client.get("/").status_code == 302
    assert Api(admin)("GET", f"projects/{project.pk}/")["role"] == "owner"


def test_a_project_with_another_owner_does_not_pass_to_the_administrator(admin, project, teammate):
    Api(admin)("PATCH", f"users/{teammate.pk}/", {"active": False})
    Api(admin)("GET", f"projects/{project.pk}/", status=404)


@pytest.mark.parametrize("change", [{"active": False}, {"admin": False}])
def test_administrators_cannot_lock_themselves_out(admin, change):
    Api(admin)("PATCH", f"users/{admin.pk}/", change, status=409)


def test_two_administrators_cannot_remove_each_other(transactional_db):
    one, two = (User.objects.create_superuser(name) for name in ("one", "two"))
    winners = race(
        lambda: change_account(one, two.pk, is_superuser=False),
        lambda: change_account(two, one.pk, is_superuser=False),
    )
    assert winners == User.objects.filter(is_superuser=True).count() == 1


def test_the_page_invites_resets_and_opens_sign_up(client, admin, owner):
    client.force_login(admin)
    link = re.search(r'value="(http[^"]+)"', client.post("/people/invite/").text)[1]
    assert Client().post(link, NEW_ACCOUNT).url == "/"
    assert not User.objects.get(username="ada").memberships.exists()

    link = re.search(r'value="(http[^"]+)"', client.post(f"/people/{owner.pk}/reset-link/").text)[1]
    assert "<strong>owner</strong>" in Client().get(link, follow=True).text

    client.post("/people/", {"sign_up_open": "on"})
    installation = Installation.current()
    assert (installation.sign_up_open, installation.owners_may_invite) == (True, False)


def test_a_stock_keeper_is_made_and_unmade(client, admin, owner):
    client.force_login(admin)
    page = client.post(f"/people/{owner.pk}/", {"change": "add-keeper"}, follow=True).text
    assert keeps_stock(owner)
    assert page.count(">Stock keeper<") == 1
    assert not Api(admin)("PATCH", f"users/{owner.pk}/", {"stock_keeper": False})["stock_keeper"]
    assert not keeps_stock(owner)


def test_changing_one_choice_leaves_the_other(admin):
    answer = Api(admin)("PATCH", "installation/", {"sign_up_open": True})
    assert answer == {"sign_up_open": True, "owners_may_invite": True}
