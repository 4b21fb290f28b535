"""A stored plan as one visitor may see it: a member, or someone who holds a share link."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse

from nesting.accounts.authentication import signed_in
from nesting.exporting import Heading
from nesting.links import full_url
from nesting.plans.models import PlanState, StoredPlan
from nesting.plans.services import get_plan
from nesting.plans.sharing import get_share
from nesting.reporting import Report
from nesting.viewer.reports import report_of


@dataclass(frozen=True, slots=True)
class Source:
    stored: StoredPlan
    key: str | None = None  # of the share link
    prices: bool = True

    @property
    def report(self) -> Report:
        return report_of(self.stored, prices=self.prices)

    @property
    def path(self) -> str:
        """The plan's own page. The viewer's routes and the labels' links lie under it."""
        fragment = (
            reverse("viewer:shared", args=[self.key])
            if self.key
            else reverse("viewer:plan", args=[self.stored.pk])
        )
        return fragment.removesuffix("viewer/")

    def heading(self, request: HttpRequest) -> Heading:
        """A share link shows the plan, and nothing of its project."""
        stored = self.stored
        return Heading(
            name=stored.name,
            project="" if self.key else stored.cut_list.project.name,
            plan_id=stored.pk,
            version=stored.version,
            revision=stored.revision,
            approver=stored.approver_name,
            approved_on=f"{stored.approved_at:%Y-%m-%d}" if stored.approved_at else "",
            superseded=stored.state == PlanState.SUPERSEDED,
            link=full_url(request, self.path),
        )


def source_for(request: HttpRequest, plan_id: int | None, key: str | None) -> Source:
    """A view serves members under `plan_id`, and strangers under a share link's `key`."""
    if key is not None:
        share = get_share(key)
        return Source(share.plan, key, share.show_prices)
    assert plan_id is not None
    return Source(get_plan(signed_in(request), plan_id))
