"""A route's path says which project it acts on, and its body may name nothing of another.

No route takes these ids from a body. They are let through when they agree with the path, so that
what a GET gave can be sent back.
"""

from collections.abc import Mapping

from django.apps import apps

from nesting.errors import InvalidError

_PLAN = ("plans.StoredPlan", "cut_list__project_id")
_LIST = ("lists.CutList", "project_id")
# A key, with or without "_id": its model, and the way from there to its project.
_OWNED = {
    "project": ("projects.Project", "pk"),
    "list": _LIST,
    "cut_list": _LIST,
    "run": ("runs.Run", "cut_list__project_id"),
    "plan": _PLAN,
    "revision_of": _PLAN,
}


def refuse_foreign_ids(body: Mapping[str, object], path: Mapping[str, object]) -> None:
    """An id that does not exist gets the same words, so they tell nothing of other projects."""
    named = _ids_in(body)
    if not named or not (own := _ids_in(path)):
        return
    project = _project_of(*own[0])
    for key, value in named:
        if _project_of(key, value) != project:
            raise InvalidError("is not of this project", (key,))


def _ids_in(values: Mapping[str, object]) -> list[tuple[str, int]]:
    return [
        (key, value)
        for key, value in values.items()
        if key.removesuffix("_id") in _OWNED and type(value) is int
    ]


def _project_of(key: str, pk: int) -> int | None:
    model, way = _OWNED[key.removesuffix("_id")]
    found: int | None = (
        apps.get_model(model).objects.filter(pk=pk).values_list(way, flat=True).first()
    )
    return found
