"""The OpenAPI schema, with the refusals that every route shares."""

import json
from functools import cache
from typing import Any

from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

_REFUSAL = {
    "type": "object",
    "required": ["detail", "problems"],
    "properties": {
        "detail": {"type": "string"},
        "problems": {
            "type": "array",
            "items": {
                "type": "object",
                "required": ["place", "cause"],
                "properties": {
                    "place": {
                        "type": "array",
                        "items": {"oneOf": [{"type": "string"}, {"type": "integer"}]},
                    },
                    "cause": {"type": "string"},
                    "point": {"type": "array", "items": {"type": "number"}},
                },
            },
        },
    },
}


@cache
def schema() -> dict[str, Any]:
    generated = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    document: dict[str, Any] = json.loads(OpenApiJsonRenderer().render(generated, None, {}))
    return document


def add_refusals(result: dict[str, Any], **_: object) -> dict[str, Any]:
    """A hook for the schema's generator."""
    result["components"]["schemas"]["Refusal"] = _REFUSAL
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Refusal"}}}
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"]["4XX"] = {"description": "Refused", "content": content}
    return result
