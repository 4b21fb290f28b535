import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.cache import cache
from django.db.models import F
from django.test import Client

from nesting.accounts.models import Installation, User
from nesting.accounts.passwords import reset_path
from nesting.accounts.setup import setup_path
from tests.conftest import PASSWORD
from tests.people import NEW_ACCOUNT

NEW_PASSWORD = {"new_password1": "dovetail and dado", "new_password2": "dovetail and dado"}


def sign_in(name, password, address="127.0.0.1"):
    form = {"username": name, "password": password}
    return Client().post("/sign-in/", form, REMOTE_ADDR=address).status_code


def reset_with(link):
    client = Client()
    opened = client.get(link)
    return opened.status_code == 302 and client.post(opened.url, NEW_PASSWORD).status_code == 302


def test_the_setup_link_makes_one_administrator(client, db):
    link = setup_path()
    assert client.get(link[:-2] + "/").status_code == 404
    assert client.post(link, NEW_ACCOUNT).url == "/"
    assert client.get("/people/").status_code == 200
    assert setup_path() is None
    assert Client().post(link, NEW_ACCOUNT | {"username": "eve"}).status_code == 404


def test_a_used_setup_link_stays_dead_when_the_administrator_goes(client, db):
    link = setup_path()
    client.post(link, NEW_ACCOUNT)
    User.objects.update(is_active=False)
    assert Client().get(link).status_code == 404
    assert Client().get(setup_path()).status_code == 200


def test_sign_up_is_closed_until_it_is_opened(client, db):
    assert client.post("/sign-up/", NEW_ACCOUNT).status_code == 403
    assert "Create an account" not in client.get("/sign-in/").text
    Installation.objects.create(pk=1, sign_up_open=True)
    assert "Create an account" in client.get("/sign-in/").text
    assert client.post("/sign-up/", NEW_ACCOUNT).status_code == 302
    assert not User.objects.get().is_staff


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"username": "OWNER"}, "already exists"),
        ({"password1": "password", "password2": "password"}, "too common"),
    ],
)
def test_a_bad_account_is_refused_beside_its_cause(client, owner, change, cause):
    assert cause in client.post(setup_path(), NEW_ACCOUNT | change).text
    assert User.objects.count() == 1


def test_signing_in_never_leads_to_another_site(client, owner):
    form = {"username": "owner", "password": PASSWORD}
    assert client.post("/sign-in/", form | {"next": "//elsewhere.example/"}).url == "/"
    assert client.post("/sign-in/", form | {"next": "/account/"}).url == "/account/"


def test_failed_sign_ins_lock_one_name_at_one_address_for_a_while(owner, outsider):
    spellings = ["owner", " owner", "owner ", "ｏwner", "owner"]
    assert [sign_in(name, "wrong") for name in spellings] == [200] * 4 + [429]
    assert [sign_in(name, PASSWORD) for name in spellings] == [429] * 5
    assert sign_in("outsider", PASSWORD) == 302
    assert sign_in("owner", PASSWORD, address="127.0.0.2") == 302
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in("owner", PASSWORD) == 302


def test_a_reset_link_works_once_and_lifts_the_lock(owner):
    for _ in range(5):
        sign_in("owner", "wrong")
    link = reset_path(owner)
    assert reset_with(link)
    assert not reset_with(link)
    assert sign_in("owner", NEW_PASSWORD["new_password1"]) == 302


def test_a_forgotten_password_is_mailed_without_telling_who_has_an_account(
    client, owner, settings, mailoutbox
):
    cache.clear()
    settings.EMAIL_HOST, settings.PUBLIC_URL = "mail.example", "https://cuts.example"
    User.objects.update(email="owner@shop.example")
    for address in ("nobody@shop.example", "OWNER@shop.example", "owner@shop.example"):
        assert "a link is on its way" in client.post("/forgotten/", {"email": address}).text
    [mail] = mailoutbox  # asking again at once sends no more
    assert mail.to == ["owner@shop.example"]
    assert reset_with(re.search(r"https://cuts\.example(/\S+)", mail.body)[1])


@pytest.mark.parametrize(("host", "allowed"), [("", "testserver"), ("mail.example", "*")])
def test_without_safe_mail_the_administrator_is_the_way(
    client, owner, settings, mailoutbox, host, allowed
):
    settings.EMAIL_HOST, settings.ALLOWED_HOSTS = host, [allowed]
    User.objects.update(email="owner@shop.example")
    page = client.post("/forgotten/", {"email": "owner@shop.example"}).text
    assert "Ask your administrator" in page
    assert not mailoutbox


def test_a_new_password_signs_out_other_browsers(client, owner):
    other = Client()
    for browser in (client, other):
        browser.force_login(owner)
    assert (
        "incorrectly"
        in client.post("/account/password/", NEW_PASSWORD | {"old_password": "x"}).text
    )
    client.post("/account/password/", NEW_PASSWORD | {"old_password": PASSWORD})
    assert [b.get("/account/").status_code for b in (client, other)] == [200, 302]
