from typing import TYPE_CHECKING, Any

from django.apps import AppConfig

import solvers

if TYPE_CHECKING:
    from nesting.plans.models import StoredPlan


class FloorConfig(AppConfig):
    name = "nesting.floor"

    def ready(self) -> None:
        from nesting.plans.signals import plan_editing

        plan_editing.connect(_guard_sawn_stock)


def _guard_sawn_stock(plan: "StoredPlan", edited: solvers.Plan, **_: Any) -> None:
    from nesting.floor.progress import require_sawn_kept

    require_sawn_kept(plan, edited)
