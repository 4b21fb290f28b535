from django import forms
from django.http import QueryDict

from nesting.exporting import Order
from nesting.exporting.label_stock import LABEL_STOCK, USUAL_LABELS
from nesting.reporting import Report


class LabelsForm(forms.Form):
    """The fields are the export's own options, and the export is what checks them."""

    labels = forms.ChoiceField(
        label="Label sheet or roll", choices={key: stock.name for key, stock in LABEL_STOCK.items()}
    )
    start = forms.IntegerField(
        label="Start at label",
        min_value=1,
        initial=1,
        required=False,
        help_text="For a partly used sheet. Count along each row, from the top left.",
    )
    layouts = forms.CharField(required=False, help_text="Such as 3 or 3-7. Leave it empty for all.")

    def __init__(self, report: Report, data: QueryDict | None) -> None:
        super().__init__(data, initial={"labels": USUAL_LABELS[Order(report).paper]})
