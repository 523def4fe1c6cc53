"""Telling the organizer why something was not saved."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse

from league.services.conflicts import ChangedMeanwhile


@contextmanager
def errors_as_messages(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))


@contextmanager
def errors_on(form: forms.Form) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        form.add_error(None, error)


def cell_response(request: HttpRequest, save: Callable[[str, str], str]) -> HttpResponse:
    """Save one cell of a grid.

    The answer is plain text: the cell as it now reads (200), as someone else has made it read (409), or why
    it was refused (422).
    """
    try:
        text, status = save(request.POST.get("key", ""), request.POST.get("text", "")), 200
    except ChangedMeanwhile as conflict:
        text, status = conflict.now, 409
    except ValidationError as error:
        text, status = " ".join(error.messages), 422
    return HttpResponse(text, status=status, content_type="text/plain; charset=utf-8")


def chosen_id(text: str | None) -> int:
    """The id in a form value or a query, or 0, which no row has."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 19 else 0


def wants_part(request: HttpRequest) -> bool:
    """Whether htmx is asking, and so a fragment of the page will do."""
    return bool(request.htmx)  # type: ignore[attr-defined]
