"""A project with one of everything in it, made on demand, and named as an attacker would."""

import copy
from functools import cached_property

from django.test import Client, RequestFactory

from nesting.accounts.models import Installation, User
from nesting.accounts.passwords import reset_path
from nesting.accounts.setup import setup_path
from nesting.accounts.tokens import create_token
from nesting.catalogue.models import Banding, Material, SawPreset, Supplier
from nesting.imports import services as importing
from nesting.imports.services import File
from nesting.inventory.ledger import add_offcut
from nesting.inventory.models import Offcut
from nesting.lists.services import create_list
from nesting.plans import approval, sharing
from nesting.plans.services import new_revision
from nesting.projects import invitations
from nesting.projects.models import Role
from nesting.projects.services import create_project
from nesting.runs.services import start_run
from tests.reporting.samples import POLYGON, SHEETS, store

MARKUP = "\"><img src=x>'<script>"
PRIVATE = "Confidential"  # in all that a share link must not show


class World:
    def __init__(self):
        names = [*Role.values, "colleague", "outsider", "administrator"]
        self.people = {
            name: User.objects.create_user(name, first_name=MARKUP, last_name=name)
            for name in names
        }
        User.objects.filter(username="administrator").update(is_superuser=True, is_staff=True)
        self.owner = self.people["owner"]
        self.project = create_project(self.owner, name=PRIVATE + MARKUP, customer=PRIVATE + MARKUP)
        for role in (Role.VIEWER, Role.PLANNER, Role.APPROVER):
            self.project.memberships.create(user=self.people[role], role=role)
        self.project.memberships.create(user=self.colleague, role=Role.PLANNER)
        create_project(self.people["outsider"], name="An owner, but elsewhere")

    def browser(self, actor):
        """A client with the actor's cookie."""
        client = Client()
        if actor != "stranger":
            client.force_login(self.people[actor])
        return client

    def token(self, actor):
        """The header that carries the actor's token."""
        if actor == "stranger":
            return {}
        return {"Authorization": f"Token {create_token(self.people[actor], MARKUP)[1]}"}

    @property
    def colleague(self):
        return self.people["colleague"]

    @cached_property
    def job(self):
        job = copy.deepcopy(SHEETS[0]) | {"name": MARKUP}
        for item in job["parts"] + job["stock"]:
            item |= {"name": MARKUP, "material": MARKUP}
        return job

    @cached_property
    def draft(self):
        return store((self.job, SHEETS[1]), self.owner, self.project, MARKUP)

    @cached_property
    def cut_list(self):
        return self.draft.cut_list

    @cached_property
    def unplanned_list(self):
        return create_list(self.owner, self.project, MARKUP, self.job)

    @cached_property
    def polygon_list(self):
        return create_list(self.owner, self.project, MARKUP, POLYGON[0] | {"name": MARKUP})

    @cached_property
    def upload(self):
        quoted = MARKUP.replace('"', '""')
        rows = f'name,length,width,quantity\n"{quoted}",400,300,1\n'
        files = [File(f"{MARKUP}.csv", rows.encode())]
        return importing.begin(self.owner, self.project, self.unplanned_list, files, "parts")

    @cached_property
    def stored_upload(self):
        importing.store(self.owner, self.upload, replace=False, version=1)
        return self.upload

    @cached_property
    def submitted(self):
        """A revision, so that its page compares it with the approved plan."""
        revision = new_revision(self.owner, self.approved)
        return approval.submit(self.colleague, revision, revision.version, PRIVATE + MARKUP)

    @cached_property
    def approved(self):
        return approval.submit_and_approve(self.owner, self.draft, 1, PRIVATE + MARKUP)

    @cached_property
    def catalogue(self):
        models = {"material": Material, "supplier": Supplier, "saw": SawPreset, "banding": Banding}
        entries = {name: model.objects.create(name=MARKUP) for name, model in models.items()}
        sides = {side: self.job["stock"][0][side] for side in ("length", "width")}
        return entries | {"size": entries["material"].sizes.create(code=MARKUP, **sides)}

    @cached_property
    def delivery(self):
        offcut = Offcut(material=self.catalogue["material"], length=9, width=9, place=MARKUP)
        return add_offcut(User.objects.get(username="administrator"), offcut).movements.get()

    @cached_property
    def share(self):
        return sharing.create_share(self.owner, self.approved)

    @cached_property
    def run(self):
        return start_run(self.owner, self.cut_list, 1)

    @cached_property
    def sent(self):
        return invitations.invite(RequestFactory().get("/"), self.owner, self.project)

    @cached_property
    def owners_token(self):
        return create_token(self.owner, MARKUP)[0]

    @cached_property
    def setup_key(self):
        User.objects.update(is_superuser=False)
        return setup_path().split("/")[-2]

    @cached_property
    def reset_link(self):
        return dict(
            zip(("uidb64", "token"), reset_path(self.colleague).split("/")[2:4], strict=True)
        )

    @cached_property
    def passwords(self):
        for person in self.people.values():
            person.set_password("oak and ash")
            person.save(update_fields=["password"])
        return {"present_password": "oak and ash", "password": "spruce and larch"}

    def open_sign_up(self):
        Installation.objects.create(pk=1, sign_up_open=True)
        return {}
