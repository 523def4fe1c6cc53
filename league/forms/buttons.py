"""The base of the small forms that templates draw by hand, and fields that take whatever is sent.

These fields are hidden or are buttons, so nobody could correct one. Junk in them simply matches nothing.
"""

from typing import Any

from django import forms

# More digits than this may not fit a 64-bit column.
LONGEST_ID = 18


def chosen_id(text: str | None) -> int:
    """The id in a form value or a query, or 0, which no row has."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) <= LONGEST_ID else 0


class ButtonForm(forms.Form):
    """Which fields matter depends on the button that was pressed, so each is asked for on its own."""

    def value(self, name: str) -> Any:
        """The field's clean value. Raises `ValidationError` if the field refused what was sent."""
        if name in self.errors:
            raise forms.ValidationError(self.errors[name].as_data())
        return self.cleaned_data[name]


class SentText(forms.Field):
    """The text just as it was sent, or `absent` if the field was not sent at all."""

    def __init__(self, absent: str | None = "") -> None:
        super().__init__(required=False)
        self.absent = absent

    def clean(self, value: str | None) -> str | None:
        return self.absent if value is None else value


class SentId(forms.Field):
    """A row's id as `chosen_id` reads it, or `absent` if the field was not sent at all."""

    def __init__(self, absent: int | None = 0) -> None:
        super().__init__(required=False)
        self.absent = absent

    def clean(self, value: str | None) -> int | None:
        return self.absent if value is None else chosen_id(value)


class Pressed(forms.Field):
    """Whether a button or a tick was sent, with any value or none."""

    def clean(self, value: str | None) -> bool:
        return value is not None
