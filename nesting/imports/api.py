"""Reading a file through the API. Nothing is stored: the caller puts the parts into a job."""

from dataclasses import asdict
from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.api.bodies import validated
from nesting.errors import InvalidError
from nesting.importing import limits
from nesting.importing.read import likeliest_kind, read_files
from nesting.importing.reading import ANY_HEADER, CHOICES, File, Options, RefusedError
from nesting.lists.storage import as_json
from solvers import kinds


class FileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A list, a drawing, a job or a zip of them")
    kind = serializers.ChoiceField(kinds.NAMES, required=False, help_text="Default: as it seems")
    unit = serializers.ChoiceField(
        ("mm", "in"), required=False, help_text="Of bare numbers and the answer"
    )
    target = serializers.ChoiceField(("parts", "stock"), default="parts")
    columns = serializers.CharField(
        required=False, help_text="Such as `name,length,width,-,quantity`"
    )
    table = serializers.ListField(child=serializers.IntegerField(min_value=1), required=False)

    def get_fields(self) -> dict[str, Any]:
        answers = {
            key: serializers.ChoiceField(
                tuple(choices), required=False, help_text="Answers a question"
            )
            for key, choices in CHOICES.items()
        }
        return super().get_fields() | answers


class ReadingSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    unit = serializers.CharField()
    parts = serializers.ListField(child=serializers.DictField(), required=False)
    stock = serializers.ListField(child=serializers.DictField(), required=False)
    sections = serializers.DictField(required=False)
    bandings = serializers.DictField(required=False)
    outlines = serializers.ListField(required=False, help_text="Rings of points, largest first")
    skipped = serializers.ListField(child=serializers.DictField())
    tables = serializers.ListField(child=serializers.DictField())
    questions = serializers.ListField(child=serializers.DictField())
    notes = serializers.ListField(child=serializers.CharField())


class ReadView(APIView):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        summary="What the importer makes of a file",
        tags=["Cut lists"],
        request=FileSerializer,
        responses=ReadingSerializer,
    )
    def post(self, request: Request) -> Response:
        given = validated(FileSerializer, request)
        files = [File(given["file"].name, given["file"].read(limits.most_bytes() + 1))]
        answers = {"bare-unit": given.get("unit")} | {
            key: given[key] for key in CHOICES if given.get(key)
        }
        roles = [role.strip(" -") for role in given.get("columns", "").split(",")]
        options = Options(
            unit=given.get("unit") or None,
            target=given["target"],
            answers={key: answer for key, answer in answers.items() if answer},
            columns={ANY_HEADER: roles} if any(roles) else {},
            tables=frozenset(given.get("table", ())) or None,
        )
        try:
            reading = read_files(files, given.get("kind") or likeliest_kind(files), options)
        except RefusedError as error:
            raise InvalidError(str(error), ("file",)) from None
        about = {
            "kind": reading.kind,
            "tables": [asdict(table) for table in reading.tables],
            "questions": [asdict(each) | {"choices": each.choices} for each in reading.questions],
            "notes": reading.notes,
        }
        return Response(as_json(reading.to_dict() | about))


urlpatterns = [path("read/", ReadView.as_view(), name="read")]
