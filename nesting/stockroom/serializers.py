"""The catalogue and the ledger as the API shows them."""

from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers

from nesting.catalogue.models import Banding, Material, SawPreset, StockSize, Supplier
from nesting.inventory.ledger import BY_HAND
from nesting.inventory.models import Movement, Offcut
from solvers.fields import LARGEST_QUANTITY


class Number(serializers.DecimalField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options, coerce_to_string=False)


class Entry(serializers.ModelSerializer[Any]):
    """Keeps the same rules as the admin, which are the model's own."""

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, options = super().build_standard_field(field_name, model_field)
        return Number if kind is serializers.DecimalField else kind, options

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(
        self, field_names: Any, declared_fields: Any, extra_kwargs: Any
    ) -> Any:
        return extra_kwargs, {}  # else a bar's size would need a width

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        model: Any = self.Meta.model
        entry = copy(self.instance) if self.instance else model()
        for key, value in attrs.items():
            setattr(entry, key, value)
        try:
            entry.clean()
            entry.validate_constraints()
        except ValidationError as error:
            raise serializers.ValidationError(serializers.as_serializer_error(error)) from None
        return attrs


class Balanced(Entry):
    on_hand = serializers.IntegerField(read_only=True, default=0)
    reserved = serializers.IntegerField(read_only=True, default=0)


class SupplierSerializer(Entry):
    class Meta:
        model = Supplier
        fields = "__all__"


class SawPresetSerializer(Entry):
    class Meta:
        model = SawPreset
        fields = "__all__"


class MaterialSerializer(Entry):
    class Meta:
        model = Material
        fields = "__all__"


class BandingSerializer(Entry):
    class Meta:
        model = Banding
        fields = "__all__"


class StockSizeSerializer(Balanced):
    class Meta:
        model = StockSize
        fields = "__all__"


class OffcutSerializer(Balanced):
    class Meta:
        model = Offcut
        fields = "__all__"
        read_only_fields = ["code"]


class PlaceSerializer(serializers.ModelSerializer[Offcut]):
    class Meta:
        model = Offcut
        fields = ["place"]


class MovementSerializer(serializers.ModelSerializer[Movement]):
    class Meta:
        model = Movement
        exclude = ["actor"]


class AdjustmentSerializer(serializers.Serializer[Any]):
    size = serializers.PrimaryKeyRelatedField(queryset=StockSize.objects.all(), required=False)
    offcut = serializers.PrimaryKeyRelatedField(queryset=Offcut.objects.all(), required=False)
    reason = serializers.ChoiceField([reason.value for reason in BY_HAND])
    quantity = serializers.IntegerField(min_value=0, max_value=LARGEST_QUANTITY)
    note = serializers.CharField(max_length=200, default="", allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("size" in attrs) == ("offcut" in attrs):
            raise serializers.ValidationError("Give either a size or an offcut.")
        return {"item": attrs.pop("size", None) or attrs.pop("offcut"), **attrs}


class NoteSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(max_length=200, default="", allow_blank=True)


class ChoiceSerializer(serializers.Serializer[Any]):
    materials = serializers.ListField(child=serializers.CharField(), default=list, max_length=1000)
    bandings = serializers.ListField(child=serializers.CharField(), default=list, max_length=1000)
    saw = serializers.CharField(default="", allow_blank=True)
    version = serializers.IntegerField(min_value=0, max_value=2**31 - 1)


class PickedSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    notes = serializers.ListField(child=serializers.CharField())


class NeedSerializer(serializers.Serializer[Any]):
    stock = serializers.CharField(source="stock.id")
    quantity = serializers.IntegerField()
    in_store = serializers.IntegerField()
    to_buy = serializers.IntegerField(source="missing")


class NeedsSerializer(serializers.Serializer[Any]):
    stock = NeedSerializer(many=True)
