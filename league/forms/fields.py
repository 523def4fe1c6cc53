"""Fields that several forms and the grid's cells share."""

import re
from decimal import Decimal
from typing import Any

from django import forms

from allocation.exact import LIMIT, millionths, to_decimal
from league.records.fields import NAME_LENGTH

MOST_AT_ONCE = 500


class NameField(forms.CharField):
    """One line of text."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_length": NAME_LENGTH, **options})

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())


class NamesField(forms.CharField):
    """Names, one to a line."""

    widget = forms.Textarea(attrs={"rows": 4})

    def clean(self, value: Any) -> list[str]:
        lines = [line.strip() for line in super().clean(value).splitlines() if line.strip()]
        if cells := next((line for line in lines if re.search(r"\t|[,;] ?-?[\d.]{1,20}$", line)), None):
            raise forms.ValidationError(
                f"“{' '.join(cells.split())[:60]}” looks like more than a name. Put only names here, or "
                "paste the cells under Upload."
            )
        names = [NameField().clean(line) for line in lines]
        if len(names) > MOST_AT_ONCE:
            raise forms.ValidationError(f"Add at most {MOST_AT_ONCE} at a time, or upload a spreadsheet.")
        return names


class RatingField(forms.Field):
    """A number, with a point or a comma as its decimal mark, rounded to six places."""

    widget = forms.TextInput(attrs={"autocomplete": "off"})

    def to_python(self, value: Any) -> Decimal | None:
        text = str("" if value is None else value).strip().replace("−", "-")
        if not text:
            return None
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
            raise forms.ValidationError(
                f"Write {text.replace(',', '')} or {text.replace(',', '.')}: {text} could be either."
            )
        if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)", text, re.ASCII) or len(text) > 40:
            raise forms.ValidationError("Enter a number, such as 7, 7.5 or -2.")
        number = Decimal(text.replace(",", "."))
        if abs(number) > LIMIT:
            raise forms.ValidationError(f"Enter a number between -{LIMIT:,} and {LIMIT:,}.")
        return to_decimal(millionths(number))
