"""The API's schema and documentation page.

The page is drawn on the server, because the usual viewers need a looser content security policy.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from nesting.api.schema import schema
from nesting.links import full_url

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Key:
    name: str
    type: str
    required: bool
    about: str


@dataclass(frozen=True, slots=True)
class Route:
    method: str
    path: str
    summary: str
    about: str
    statuses: list[str]
    tables: dict[str, list[Key]]


@require_safe
@login_not_required
def openapi(request: HttpRequest) -> HttpResponse:
    return JsonResponse(schema())


@require_safe
@login_not_required
def page(request: HttpRequest) -> HttpResponse:
    topics: dict[str, list[Route]] = {}
    for path, operations in schema()["paths"].items():
        for method, operation in operations.items():
            topic = operation["tags"][0].capitalize()
            topics.setdefault(topic, []).append(_route(method, path, operation))
    context = {"topics": sorted(topics.items()), "root": full_url(request, "/api/v1/")}
    return render(request, "api/reference.html", context)


def _route(method: str, path: str, operation: Json) -> Route:
    query = [
        Key(p["name"], _type(p["schema"]), p.get("required", False), p.get("description", ""))
        for p in operation.get("parameters", ())
        if p["in"] == "query"
    ]
    answers = {code: answer for code, answer in operation["responses"].items() if code < "400"}
    tables = {
        "Query": query,
        "Body": list(_keys(_json_of(operation.get("requestBody", {})))),
        "Answer": list(_keys(_json_of(next(iter(answers.values()))))),
    }
    return Route(
        method.upper(),
        path.removeprefix("/api/v1/"),
        operation.get("summary", ""),
        operation.get("description", ""),
        list(answers),
        {title: keys for title, keys in tables.items() if keys},
    )


def _json_of(message: Json) -> Json:
    shape: Json = message.get("content", {}).get("application/json", {}).get("schema", {})
    return shape


def _resolved(shape: Json) -> Json:
    if "$ref" in shape:
        return _resolved(schema()["components"]["schemas"][shape["$ref"].rpartition("/")[2]])
    if members := shape.get("allOf") or shape.get("oneOf"):
        return _resolved(members[0]) | shape
    return shape


def _keys(shape: Json, prefix: str = "") -> Iterator[Key]:
    shape = _resolved(shape)
    for name, given in shape.get("properties", {}).items():
        inner = _resolved(given)
        required = name in shape.get("required", ())
        yield Key(prefix + name, _type(inner), required, inner.get("description", ""))
        yield from _keys(inner, f"{prefix}{name}.")
        yield from _keys(inner.get("items", {}), f"{prefix}{name}[].")


def _type(shape: Json) -> str:
    if "enum" in shape:
        name = " | ".join(map(str, shape["enum"]))
    elif shape.get("format", "").startswith("date"):
        name = shape["format"]
    else:
        name = shape.get("type", "any")
    return f"{name} or null" if shape.get("nullable") else name
