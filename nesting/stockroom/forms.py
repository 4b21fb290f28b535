"""The admin's forms. Sizes are typed as anywhere else in the app, in their material's unit."""

from decimal import Decimal
from typing import Any

from django import forms
from django.db import models

from nesting.catalogue.models import UNITS, Material, Measured, is_length
from nesting.catalogue.prices import WAYS
from nesting.importing.numbers import UnreadableError, read_length, read_number
from nesting.inventory.ledger import BY_HAND
from solvers.fields import LARGEST_QUANTITY
from solvers.units import Unit, format_length


class LengthField(forms.Field):
    widget = forms.TextInput(attrs={"size": 10})
    unit: Unit = "mm"

    def prepare_value(self, value: Any) -> Any:
        return format_length(value, self.unit) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        try:
            return read_length(value, self.unit) if value and value.strip() else None
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def has_changed(self, initial: Any, data: Any) -> bool:
        return (self.prepare_value(initial) or "") != (data or "")


def length_field_for(column: "models.Field[Any, Any]") -> forms.Field | None:
    if is_length(column):
        label = str(column.verbose_name).capitalize()
        return LengthField(required=not column.blank, label=label, help_text=column.help_text)
    return None


class SizedForm(forms.ModelForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        unit = self._unit()
        for field in self.fields.values():
            if isinstance(field, LengthField):
                field.unit = unit

    def _unit(self) -> Unit:
        """The unit being posted with it, or else that of the material that it belongs to."""
        if self.data.get("unit") in UNITS:
            return "in" if self.data["unit"] == "in" else "mm"
        posted = self.data.get(self.add_prefix("material"), "")
        chosen = posted.isascii() and posted.isdecimal() and len(posted) < 16
        owner = Material.objects.filter(pk=posted).first() if chosen else None
        owner = owner or getattr(self.instance, "material", self.instance)
        return owner.job_unit if isinstance(owner, Measured) else "mm"


class PriceChangeForm(forms.Form):
    way = forms.ChoiceField(label="Change the prices", choices=WAYS)
    value = forms.CharField(label="Percentage, amount or price", help_text="−5 lowers them.")

    def clean_value(self) -> Decimal:
        try:
            return read_number(self.cleaned_data["value"].removesuffix("%").strip())
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None


class AdjustmentForm(forms.Form):
    reason = forms.ChoiceField(
        label="What happened",
        choices=zip(
            BY_HAND,
            ("So many arrived", "A count found so many", "So many were scrapped"),
            strict=True,
        ),
    )
    note = forms.CharField(
        max_length=200, required=False, help_text="Such as a delivery note's number."
    )

    def __init__(self, sizes: list[Any], *args: Any) -> None:
        super().__init__(*args)
        self.sizes = {f"size-{size.pk}": size for size in sizes}
        for name, size in self.sizes.items():
            self.fields[name] = forms.IntegerField(
                label=str(size),
                min_value=0,
                max_value=LARGEST_QUANTITY,
                required=False,
                help_text=f"{size.on_hand} on hand",
            )
