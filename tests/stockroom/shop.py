"""A small catalogue, and plans that draw on it."""

from decimal import Decimal

import solvers
from nesting.accounts.models import User
from nesting.catalogue.keepers import set_keeper
from nesting.catalogue.models import Material, StockSize, Supplier
from nesting.inventory import ledger
from nesting.inventory.models import Offcut
from nesting.inventory.supply import job_to_run
from nesting.lists.services import create_list
from nesting.plans.approval import submit_and_approve
from nesting.plans.services import store_plan
from nesting.stockroom.picking import Choice, pick


class Shop:
    def __init__(self, owner, project):
        self.owner, self.project = owner, project
        self.keeper = User.objects.create_user("keeper")
        set_keeper(self.keeper, True)
        self.oak = Material.objects.create(
            name="Oak 18", grain=True, kerf=4, offcut_length=500, offcut_width=200
        )
        self.size = StockSize.objects.create(
            material=self.oak,
            length=2000,
            width=1000,
            price=Decimal("50.00"),
            supplier=Supplier.objects.create(name="Boards Ltd"),
        )

    def offcut(self, length=1300, width=1000):
        offcut = Offcut(material=self.oak, length=length, width=width, place="Rack 2")
        return ledger.add_offcut(self.keeper, offcut)

    def cut_list(self, quantity=1, *, offcuts=False, unit="mm", size=(1200, 900)):
        """Each part takes a sheet, and leaves a piece 796 long."""
        part = {"id": "Top", "material": "Oak 18", "length": size[0], "width": size[1]}
        job = {"format": 1, "unit": unit, "kind": "sheets", "stock": []}
        job["parts"] = [{**part, "quantity": quantity}]
        cut_list = create_list(self.owner, self.project, "Tops", job)
        pick(self.owner, cut_list, Choice(materials=["Oak 18"]), None)
        cut_list.options["use_offcuts"] = offcuts
        cut_list.save()
        return cut_list

    def plan(self, cut_list):
        job = job_to_run(cut_list)
        plan = solvers.solve(job, iterations=300, threads=1)
        return store_plan(cut_list, cut_list.version, job, plan, self.owner)

    def approve(self, stored):
        return submit_and_approve(self.owner, stored, stored.version)

    @staticmethod
    def balance(item):
        return tuple(ledger.balance_of(item.movements.all()))
