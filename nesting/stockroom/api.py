"""The API's routes for the catalogue and the stock. Everyone reads them, and keepers write."""

from typing import Any

from django.db import transaction
from django.db.models import ProtectedError, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, mixins
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from nesting.accounts.authentication import signed_in
from nesting.api.bodies import validated
from nesting.api.pagination import paginated
from nesting.catalogue.keepers import require_keeper
from nesting.errors import ConflictError
from nesting.inventory import ledger
from nesting.inventory.models import Movement, Offcut
from nesting.inventory.reserving import needs_of
from nesting.lists.services import get_list
from nesting.plans.services import get_plan
from nesting.projects.models import Role
from nesting.stockroom import serializers as shapes
from nesting.stockroom.picking import Choice, pick

_ENTRIES = {
    "materials": shapes.MaterialSerializer,
    "sizes": shapes.StockSizeSerializer,
    "suppliers": shapes.SupplierSerializer,
    "saws": shapes.SawPresetSerializer,
    "bandings": shapes.BandingSerializer,
}


class _Kept(generics.GenericAPIView[Any]):
    lookup_url_kwarg = "entry_id"

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        if request.method not in SAFE_METHODS:
            require_keeper(signed_in(request))

    def get_queryset(self) -> QuerySet[Any]:
        shape: Any = self.serializer_class
        rows: QuerySet[Any] = shape.Meta.model.objects.order_by("pk")
        return ledger.with_balances(rows) if issubclass(shape, shapes.Balanced) else rows


class _Entries(_Kept, generics.ListCreateAPIView[Any]):
    pass


class _Entry(_Kept, mixins.UpdateModelMixin, generics.RetrieveDestroyAPIView[Any]):
    def patch(self, request: Request, entry_id: int) -> Response:
        return self.partial_update(request)

    def perform_destroy(self, instance: Any) -> None:
        try:
            with transaction.atomic():
                instance.delete()
        except ProtectedError:
            raise ConflictError(f"{instance} is in use, so it cannot be deleted.") from None


def _routes(name: str, shape: Any) -> list[URLPattern]:
    noun, nouns = shape.Meta.model._meta.verbose_name, shape.Meta.model._meta.verbose_name_plural

    def view(base: type[_Kept], **summaries: str) -> Any:
        described = {
            method: extend_schema(summary=summary, tags=["Catalogue"])
            for method, summary in summaries.items()
        }
        made: Any = type(f"{name.title()}{base.__name__}", (base,), {"serializer_class": shape})
        extend_schema_view(**described)(made)
        return made.as_view()

    many = view(_Entries, get=f"List the {nouns}", post=f"Add a {noun}")
    one = view(_Entry, get=f"Read a {noun}", patch=f"Change a {noun}", delete=f"Delete a {noun}")
    return [
        path(f"catalogue/{name}/", many, name=name),
        path(f"catalogue/{name}/<int:entry_id>/", one, name=name.removesuffix("s")),
    ]


@extend_schema(tags=["Stock"])
@extend_schema_view(
    get=extend_schema(summary="List the offcuts"), post=extend_schema(summary="Take in an offcut")
)
class Offcuts(_Entries):
    serializer_class = shapes.OffcutSerializer

    def perform_create(self, serializer: Any) -> None:
        offcut = ledger.add_offcut(signed_in(self.request), Offcut(**serializer.validated_data))
        serializer.instance = self.get_queryset().get(pk=offcut.pk)


@extend_schema(tags=["Stock"])
class OneOffcut(_Kept):
    serializer_class = shapes.OffcutSerializer

    @extend_schema(summary="Move an offcut to another place", request=shapes.PlaceSerializer)
    def patch(self, request: Request, entry_id: int) -> Response:
        offcut = self.get_object()
        offcut.place = validated(shapes.PlaceSerializer, request)["place"]
        offcut.save(update_fields=["place"])
        return Response(self.get_serializer(offcut).data)


@extend_schema(tags=["Stock"])
class Movements(generics.GenericAPIView[Movement]):
    @extend_schema(summary="Read the ledger", responses=shapes.MovementSerializer(many=True))
    def get(self, request: Request) -> Response:
        require_keeper(signed_in(request))
        return paginated(request, Movement.objects.all(), shapes.MovementSerializer)

    @extend_schema(
        summary="Book a delivery, a count or scrap",
        request=shapes.AdjustmentSerializer,
        responses={201: shapes.MovementSerializer},
    )
    def post(self, request: Request) -> Response:
        user = require_keeper(signed_in(request))
        movement = ledger.adjust(user, **validated(shapes.AdjustmentSerializer, request))
        return Response(shapes.MovementSerializer(movement).data, status=201)


@extend_schema(
    tags=["Stock"], request=shapes.NoteSerializer, responses={201: shapes.MovementSerializer}
)
class Reversal(APIView):
    @extend_schema(summary="Reverse a movement")
    def post(self, request: Request, movement_id: int) -> Response:
        user = require_keeper(signed_in(request))
        movement = get_object_or_404(Movement, pk=movement_id)
        reversal = ledger.reverse(user, movement, **validated(shapes.NoteSerializer, request))
        return Response(shapes.MovementSerializer(reversal).data, status=201)


@extend_schema(
    tags=["Catalogue"], request=shapes.ChoiceSerializer, responses=shapes.PickedSerializer
)
class Pick(APIView):
    @extend_schema(summary="Give a list the catalogue's stock, saw or bandings, by name")
    def post(self, request: Request, list_id: int) -> Response:
        user = signed_in(request)
        cut_list = get_list(user, list_id, Role.PLANNER)
        choice = validated(shapes.ChoiceSerializer, request)
        version = choice.pop("version")
        notes = pick(user, cut_list, Choice(**choice), version)
        return Response({"version": cut_list.version, "notes": notes})


@extend_schema(tags=["Stock"], responses=shapes.NeedsSerializer)
class Needs(APIView):
    @extend_schema(summary="What a plan takes from the store, and what must be bought")
    def get(self, request: Request, plan_id: int) -> Response:
        needs = needs_of(get_plan(signed_in(request), plan_id))
        return Response(shapes.NeedsSerializer({"stock": needs}).data)


urlpatterns = [
    *(route for name, shape in _ENTRIES.items() for route in _routes(name, shape)),
    path("offcuts/", Offcuts.as_view(), name="offcuts"),
    path("offcuts/<int:entry_id>/", OneOffcut.as_view(), name="offcut"),
    path("movements/", Movements.as_view(), name="movements"),
    path("movements/<int:movement_id>/reverse/", Reversal.as_view(), name="movement-reverse"),
    path("lists/<int:list_id>/catalogue/", Pick.as_view(), name="list-catalogue"),
    path("plans/<int:plan_id>/stock/", Needs.as_view(), name="plan-stock"),
]
