import io
import re

import pytest

from nesting.accounts.models import ApiToken, User
from nesting.accounts.tokens import create_token, user_for_authorization
from nesting.cli import main
from tests.people import Api


def test_a_token_is_shown_once_stored_hashed_and_revocable(client, owner):
    client.force_login(owner)
    key = re.search(r'value="(kw_[^"]+)"', client.post("/account/tokens/", {"name": "ERP"}).text)[1]
    assert key not in client.get("/account/").text
    assert key not in str(list(ApiToken.objects.values()))
    assert user_for_authorization(f"Token {key}") == owner
    token = ApiToken.objects.get()
    assert token.last_used_on is not None
    client.post(f"/account/tokens/{token.pk}/revoke/")
    assert user_for_authorization(f"Token {key}") is None


def test_tokens_through_the_api(owner):
    api = Api(owner)
    made = api("POST", "tokens/", {"name": "ERP"}, status=201)
    assert user_for_authorization(f"Token {made['key']}") == owner
    assert made["key"] not in str(api("GET", "tokens/"))
    api("DELETE", f"tokens/{made['id']}/", status=204)
    assert user_for_authorization(f"Token {made['key']}") is None


@pytest.mark.parametrize(
    "header", ["", "Token", "Token ", "Token é\ud800", "Basic {}", "Token {} x"]
)
def test_a_malformed_header_names_nobody(owner, header):
    assert user_for_authorization(header.format(create_token(owner, "ERP")[1])) is None


@pytest.fixture
def user_command(transactional_db, monkeypatch, capsys):
    def run(*words, given=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(given))
        return main(["user", *words]), *capsys.readouterr()

    return run


def test_the_command_makes_an_account_and_prints_its_token(user_command):
    assert user_command("add", "ada", "--admin", given=" two words \r\n")[:2] == (0, "")
    ada = User.objects.get()
    assert ada.is_superuser
    assert ada.check_password(" two words ")
    status, out, _ = user_command("token", "ada")
    assert (status, user_for_authorization(f"Token {out}")) == (0, ada)

    for words, given, cause in [
        (["add", "Ada"], "plane and chisel", "already an account"),
        (["add", "a b"], "plane and chisel", "valid username"),
        (["add", "bob"], "", "no password"),
        (["token", "bob"], "", "no active account"),
    ]:
        status, out, err = user_command(*words, given=given)
        assert (status, out) == (2, "")
        assert cause in err
    assert User.objects.count() == 1


def test_a_script_changes_its_own_details_and_password_and_nothing_else(owner):
    owner.set_password("oak and ash")
    owner.save()
    api = Api(owner)
    me = api("PATCH", "me/", {"first_name": "Ada", "admin": True, "is_superuser": True})
    assert (me["name"], me["admin"]) == ("Ada", False)
    change = {"present_password": "oak and ash", "password": "spruce and larch"}
    api("POST", "me/password/", change | {"present_password": "guess"}, status=400)
    api("POST", "me/password/", change | {"password": "password"}, status=400)
    api("POST", "me/password/", change, status=204)
    assert User.objects.get().check_password("spruce and larch")
