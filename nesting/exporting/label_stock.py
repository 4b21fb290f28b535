"""Sheets and rolls of labels. Sizes are in millimetres, and a sheet's labels are centred on it."""

from dataclasses import dataclass

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}


@dataclass(frozen=True, slots=True)
class LabelStock:
    name: str
    label: tuple[float, float]
    paper: str | None = None  # None is a roll
    columns: int = 1
    rows: int = 1
    gutter: float = 0  # between columns

    @property
    def page(self) -> tuple[float, float]:
        return PAPERS[self.paper] if self.paper else self.label

    @property
    def per_page(self) -> int:
        return self.columns * self.rows

    def corner(self, position: int) -> tuple[float, float]:
        """The top left of a label, counted from 0 along each row."""
        row, column = divmod(position, self.columns)
        (width, height), pitch = self.label, self.label[0] + self.gutter
        left = (self.page[0] - (self.columns - 1) * pitch - width) / 2
        return left + column * pitch, (self.page[1] - self.rows * height) / 2 + row * height


LABEL_STOCK = {
    "a4-21": LabelStock("A4, 21 of 63.5 × 38.1 mm (L7160)", (63.5, 38.1), "a4", 3, 7, 2.54),
    "a4-14": LabelStock("A4, 14 of 99.1 × 38.1 mm (L7163)", (99.1, 38.1), "a4", 2, 7, 2.5),
    "a4-24": LabelStock("A4, 24 of 70 × 37 mm (3474)", (70, 37), "a4", 3, 8),
    "letter-30": LabelStock(
        "Letter, 30 of 2⅝ × 1 in (5160)", (66.675, 25.4), "letter", 3, 10, 3.175
    ),
    "letter-10": LabelStock("Letter, 10 of 4 × 2 in (5163)", (101.6, 50.8), "letter", 2, 5, 4.7625),
    "roll-62x29": LabelStock("Roll, 62 × 29 mm", (62, 29)),
    "roll-89x36": LabelStock("Roll, 89 × 36 mm", (89, 36)),
    "roll-100x50": LabelStock("Roll, 100 × 50 mm", (100, 50)),
    "roll-4x2in": LabelStock("Roll, 4 × 2 in", (101.6, 50.8)),
}
USUAL_LABELS = {"a4": "a4-21", "letter": "letter-30"}
