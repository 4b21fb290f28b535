from smtplib import SMTPException

import pytest
from django.test import Client
from django.utils import timezone

from nesting.accounts.models import Installation, User
from nesting.projects.models import Invitation
from tests.people import NEW_ACCOUNT, Api


@pytest.fixture
def invite(owner, project):
    route = f"projects/{project.pk}/invitations/"
    return lambda status=201, **body: Api(owner)("POST", route, body, status=status)


def test_a_link_admits_one_new_person_with_no_mail_server(client, project, invite, mailoutbox):
    sent = invite(role="approver", email="ada@shop.example")
    assert (sent["mailed"], mailoutbox) == (False, [])
    assert sent["url"].split("/")[-2] not in str(list(Invitation.objects.values()))
    assert client.post(sent["url"], NEW_ACCOUNT).url == project.get_absolute_url()
    assert client.get(f"/api/v1/projects/{project.pk}/").json()["role"] == "approver"
    assert Client().post(sent["url"], NEW_ACCOUNT | {"username": "eve"}).status_code == 404
    assert not User.objects.filter(username="eve").exists()


def test_someone_with_an_account_joins_by_choice(client, project, outsider, invite):
    url = invite()["url"]
    client.force_login(outsider)
    assert "Join as outsider" in client.get(url).text
    assert not outsider.memberships.exists()
    client.post(url)
    assert outsider.memberships.get().role == "planner"


def test_trying_ones_own_link_changes_nothing(client, owner, invite):
    url = invite(role="viewer")["url"]
    client.force_login(owner)
    client.post(url)
    assert owner.memberships.get().role == "owner"
    assert Client().get(url).status_code == 200


ENDINGS = {
    "expired": lambda owner, sent: Invitation.objects.update(expires=timezone.now()),
    "revoked": lambda owner, sent: Api(owner)("DELETE", f"invitations/{sent['id']}/", status=204),
    "host demoted": lambda owner, sent: owner.memberships.update(role="approver"),
    "host removed": lambda owner, sent: owner.memberships.all().delete(),
    "host deactivated": lambda owner, sent: User.objects.update(is_active=False),
    "closed": lambda owner, sent: Installation.objects.create(pk=1, owners_may_invite=False),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_link_ends(client, owner, invite, ending):
    sent = invite()
    ENDINGS[ending](owner, sent)
    response = client.post(sent["url"], NEW_ACCOUNT)
    assert (response.status_code, User.objects.count()) == (404, 1)
    assert "Ask for a new one" in response.text


def test_the_administrator_can_keep_invitations_to_themselves(invite):
    Installation.objects.create(pk=1, owners_may_invite=False)
    invite(status=403)


def test_names_stay_text_in_mail(project, invite, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example"
    project.name = '"><img src=x> & <script>'
    project.save()
    User.objects.update(first_name="Eve\r\nBcc: all@shop.example")
    sent = invite(email="ada@shop.example")
    [mail] = mailoutbox
    message = mail.message()
    assert sent["mailed"]
    assert (message.get_content_type(), message["Bcc"]) == ("text/plain", None)
    assert mail.recipients() == ["ada@shop.example"]
    assert project.name in mail.body
    assert sent["url"] in mail.body


def test_a_failing_mail_server_still_gives_the_link(client, owner, project, settings, monkeypatch):
    def refuse(*_):
        raise SMTPException

    settings.EMAIL_HOST = "mail.example"
    monkeypatch.setattr("nesting.accounts.mail.send_mail", refuse)
    client.force_login(owner)
    form = {"invite-role": "viewer", "invite-email": "ada@shop.example"}
    page = client.post(f"/projects/{project.pk}/invite/", form).text
    assert "could not be sent" in page
    assert "http://testserver/invitations/" in page


def test_a_script_accepts_an_invitation_with_or_without_an_account(
    client, project, outsider, invite
):
    def route():
        return f"invitations/{invite(role='viewer')['url'].split('/')[-2]}/accept/"

    url = f"/api/v1/{route()}"
    weak = client.post(url, {"username": "ada", "password": "123"}, "application/json")
    assert {tuple(problem["place"]) for problem in weak.json()["problems"]} == {("password",)}
    account = {"username": "ada", "password": NEW_ACCOUNT["password1"]}
    assert client.post(url, account, "application/json").json()["project"] == project.pk
    assert User.objects.get(username="ada").check_password(account["password"])
    assert client.post(url, account | {"username": "eve"}, "application/json").status_code == 404

    Api(outsider)("POST", route(), {})
    assert outsider.memberships.get().role == "viewer"
