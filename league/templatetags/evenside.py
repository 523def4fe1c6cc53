"""Tags and filters that every template can use."""

import secrets
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache

from django import template
from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import SafeString

from league.once import FIELD
from league.records.fields import number_text

register = template.Library()


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    """A decorative icon from the sprite. Words beside it carry the meaning."""
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', static("img/icons.svg"), name
    )


@register.simple_tag
def stripe(colour: str, shape: str = "stripe") -> SafeString:
    """A team's colour, as a `stripe` along the top of its card or a `dot` beside its name."""
    return format_html(
        '<svg class="{}" aria-hidden="true"><rect width="100%" height="100%" fill="{}"/></svg>', shape, colour
    )


@register.simple_tag
def once() -> SafeString:
    """The field that makes a form act once. See `league.once`."""
    return format_html('<input type="hidden" name="{}" value="{}">', FIELD, secrets.token_hex(12))


@register.filter
def number(value: Decimal | int | None) -> str:
    """7.500000 as 7.5, and nothing for None."""
    return number_text(None if value is None or value == "" else Decimal(value))


@register.filter
def moment(value: datetime) -> SafeString:
    """A time in UTC, which the page's script puts into the reader's own zone."""
    utc = value.astimezone(UTC)
    return format_html('<time datetime="{}">{}</time>', utc.isoformat(), f"{utc.day} {utc:%b %Y, %H:%M} UTC")
