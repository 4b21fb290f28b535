from decimal import Decimal
from typing import Any

from django.db import models

from nesting.accounts.models import User
from nesting.catalogue.models import Material, Sized, StockSize, length_field
from nesting.growing import GrowingModel
from nesting.plans.models import StoredPlan
from solvers.units import RESOLUTION


class Offcut(Sized):
    """One leftover piece. The ledger says whether it is still in store."""

    code = models.CharField(max_length=50, unique=True)  # as on its label
    material = models.ForeignKey(Material, models.PROTECT, related_name="offcuts")
    length: Decimal = length_field(least=RESOLUTION, null=False, blank=False)
    width: Decimal | None = length_field(least=RESOLUTION)
    place = models.CharField(max_length=100)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Offcut {self.code}: {self.material}, {self.size}"


class Reason(models.TextChoices):
    RECEIVED = "received"
    COUNTED = "counted", "Corrected by a count"
    SCRAPPED = "scrapped"
    RESERVED = "reserved", "Reserved for a plan"
    RELEASED = "released", "Released by a plan"
    BOUGHT = "bought", "Bought for a plan"
    CONSUMED = "consumed", "Cut"
    BOOKED = "booked", "Left by a plan"
    REVERSED = "reversed", "Reversal"


class Movement(GrowingModel):
    """A change to what is on hand or reserved, of one stock size or one offcut."""

    size = models.ForeignKey(StockSize, models.PROTECT, null=True, related_name="movements")
    offcut = models.ForeignKey(Offcut, models.PROTECT, null=True, related_name="movements")
    reason = models.CharField(max_length=10, choices=Reason)
    on_hand = models.BigIntegerField(default=0)
    reserved = models.BigIntegerField(default=0)
    plan = models.ForeignKey(StoredPlan, models.PROTECT, null=True, related_name="movements")
    reverses = models.OneToOneField("self", models.PROTECT, null=True, related_name="reversal")
    note = models.CharField(max_length=200, blank=True)
    actor = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    actor_name = models.CharField("by", max_length=500)
    at = models.DateTimeField("when", auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(size__isnull=True) ^ models.Q(offcut__isnull=True),
                name="a_movement_is_of_one_thing",
            )
        ]

    def __str__(self) -> str:
        return f"Movement {self.pk}"

    @property
    def item(self) -> "Item":
        item: Any = self.size or self.offcut
        return item  # type: ignore[no-any-return]


Item = StockSize | Offcut
