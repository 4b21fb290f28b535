"""Every length is in the unit of its material, saw preset or banding."""

from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from simple_history.models import HistoricalRecords

from solvers.bars.profiles import PROFILE_NAMES
from solvers.fields import LARGEST_LENGTH
from solvers.units import PLACES, RESOLUTION, Unit, format_length

KINDS = {"sheets": "Sheet", "bars": "Bar"}
UNITS = {"mm": "mm", "in": "inches"}


def length_field(name: str | None = None, least: Decimal = Decimal(0), **options: Any) -> Any:
    limits = [MinValueValidator(least), MaxValueValidator(LARGEST_LENGTH)]
    options = {"null": True, "blank": True, **options}
    return models.DecimalField(
        name, max_digits=8 + PLACES, decimal_places=PLACES, validators=limits, **options
    )


def is_length(column: "models.Field[Any, Any]") -> bool:
    return isinstance(column, models.DecimalField) and column.decimal_places == PLACES


def _price(name: str | None = None, **options: Any) -> Any:
    options = {"null": True, "blank": True, "validators": [MinValueValidator(0)], **options}
    return models.DecimalField(name, max_digits=12, decimal_places=2, **options)


def _changed(entry: models.Model, *columns: str) -> list[str]:
    stored = type(entry)._default_manager.filter(pk=entry.pk).values(*columns).first()
    return [key for key in columns if stored and stored[key] != getattr(entry, key)]


class Named(models.Model):
    name = models.CharField(max_length=200, unique=True)
    history = HistoricalRecords(inherit=True)

    class Meta:
        abstract = True
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Measured(Named):
    unit = models.CharField(max_length=2, choices=UNITS, default="mm")

    class Meta(Named.Meta):
        abstract = True

    @property
    def job_unit(self) -> Unit:
        return "in" if self.unit == "in" else "mm"


class Supplier(Named):
    contact = models.TextField(blank=True, help_text="Whom to call, and anything worth knowing.")


class SawPreset(Measured):
    """How one saw cuts. Picking it fills in a list's settings."""

    kind = models.CharField("cuts", max_length=10, choices=KINDS, default="sheets")
    kerf: Decimal | None = length_field()
    trim: Decimal | None = length_field(help_text="Taken off every edge or end, its cut included.")
    stages = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(1000)],
        help_text="Empty allows any number.",
    )
    exact = models.BooleanField(default=True, help_text="No further cut to bring a part to size.")
    first_cut = models.CharField(
        max_length=5, choices={"any": "Either", "rip": "Rip", "cross": "Crosscut"}, default="any"
    )
    min_stripe: Decimal | None = length_field("least stripe width")
    max_cut: Decimal | None = length_field("longest cut", least=RESOLUTION)
    per_cut: Decimal | None = _price("cost of a cut")
    per_metre: Decimal | None = _price("cost of a metre cut")


class Material(Measured):
    kind = models.CharField(max_length=10, choices=KINDS, default="sheets")
    in_use = models.BooleanField(default=True, help_text="Untick to stop offering it to lists.")

    thickness: Decimal | None = length_field()
    grain = models.BooleanField("has grain", default=False, help_text="Its parts do not turn.")

    profile = models.CharField(max_length=10, choices=PROFILE_NAMES.items(), blank=True)
    height: Decimal | None = length_field("section height", least=RESOLUTION)
    width: Decimal | None = length_field("section width", least=RESOLUTION)
    show_face = models.BooleanField(default=False, help_text="Its parts are never rolled.")
    direction = models.BooleanField(default=False, help_text="Its parts are never reversed.")

    saw = models.ForeignKey(SawPreset, models.SET_NULL, null=True, blank=True)
    kerf: Decimal | None = length_field(help_text="Empty takes the saw's.")
    trim: Decimal | None = length_field(help_text="Empty takes the saw's.")
    offcut_length: Decimal | None = length_field("least useful offcut, length")
    offcut_width: Decimal | None = length_field("least useful offcut, width")
    offcut_place = models.CharField("where offcuts go", max_length=100, default="Offcut rack")

    def clean(self) -> None:
        if self.saw and self.saw.kind != self.kind:
            raise ValidationError({"saw": f"{self.saw} does not cut {self.kind}."})
        changed = _changed(self, "kind", "unit")
        if changed and (self.sizes.exists() or self.offcuts.exists()):
            cause = "It cannot change once the material has sizes or offcuts."
            raise ValidationError({changed[0]: cause})

    def size_words(self, length: Decimal, width: Decimal | None) -> str:
        sides = (format_length(side, self.job_unit) for side in (length, width) if side)
        return f"{' × '.join(sides)} {self.unit}"

    def require_shape(self, width: Decimal | None) -> None:
        if (self.kind == "sheets") != bool(width):
            cause = "A bar has no width here." if width else "A sheet needs a width."
            raise ValidationError({"width": cause})


class Sized(models.Model):
    """A sheet or a bar of a material, in that material's unit."""

    material: Any
    length: Decimal
    width: Decimal | None

    class Meta:
        abstract = True

    @property
    def size(self) -> str:
        material: Material = self.material
        return material.size_words(self.length, self.width)

    def clean(self) -> None:
        if hasattr(self, "material"):
            self.material.require_shape(self.width)


class StockSize(Sized):
    material = models.ForeignKey(Material, models.CASCADE, related_name="sizes")
    length: Decimal = length_field(least=RESOLUTION, null=False, blank=False)
    width: Decimal | None = length_field(least=RESOLUTION)
    price: Decimal | None = _price()
    supplier = models.ForeignKey(Supplier, models.PROTECT, null=True, blank=True)
    code = models.CharField("order code", max_length=100, blank=True)
    buyable = models.BooleanField(
        "can be bought", default=True, help_text="Otherwise plans use only what is on hand."
    )
    history = HistoricalRecords()

    class Meta:
        ordering = ["material__name", "-length", "-width"]
        constraints = [
            models.UniqueConstraint(
                fields=["material", "length", "width"],
                name="one_row_a_sheet_size",
                violation_error_message="The material has this size already.",
            ),
            models.UniqueConstraint(
                fields=["material", "length"],
                condition=models.Q(width=None),
                name="one_row_a_bar_length",
                violation_error_message="The material has this length already.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.material}, {self.size}"

    def clean(self) -> None:
        super().clean()
        if _changed(self, "material_id", "length", "width") and self.movements.exists():
            raise ValidationError(
                "The ledger has stock of this size, so its material and size cannot change."
                " Add a new size, and untick “Can be bought” on this one."
            )


class Banding(Measured):
    thickness: Decimal | None = length_field()
    overhang: Decimal | None = length_field(help_text="Extra banding used for each edge.")
    price: Decimal | None = _price("price a metre")
    supplier = models.ForeignKey(Supplier, models.PROTECT, null=True, blank=True)
