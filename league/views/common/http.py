"""What views share in reading a request and answering it: refusals, cells, downloads and addresses."""

import ipaddress
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import content_disposition_header

from league.forms.cells import CellForm
from league.models import League, Participant, Team
from league.services.deleting import bin
from league.services.league.conflicts import ChangedMeanwhile
from league.services.league.edit import save_cell

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*%;]')
# File systems allow 255 bytes, and a browser may add to the name.
FILE_NAME_BYTES = 180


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


def cell_response(save: Callable[[], str]) -> HttpResponse:
    """Save one cell of a grid.

    The answer is plain text: the cell as it now reads (200), as someone else has made it read (409), or why
    it was refused (422).
    """
    try:
        text, status = save(), 200
    except ChangedMeanwhile as conflict:
        text, status = conflict.now, 409
    except ValidationError as error:
        text, status = " ".join(error.messages), 422
    return HttpResponse(text, status=status, content_type="text/plain; charset=utf-8")


def save_grid_cell(row: Participant | Team, form: CellForm) -> HttpResponse:
    return cell_response(lambda: save_cell(row, form.value("key"), form.value_for(row), form.value("was")))


def wants_part(request: HttpRequest) -> bool:
    """Whether htmx is asking, and so a fragment of the page will do."""
    return bool(request.htmx)  # type: ignore[attr-defined]


def download(content: bytes, name: str) -> HttpResponse:
    """A file to save, under as much of the name as every system allows."""
    stem, _, ending = name.rpartition(".")
    plain = "".join(letter if letter.isprintable() else " " for letter in NOT_IN_FILE_NAMES.sub(" ", stem))
    short = " ".join(plain.split()).encode()[:FILE_NAME_BYTES].decode(errors="ignore").strip(". ") or "teams"
    disposition = content_disposition_header(True, f"{short}.{ending}")
    return HttpResponse(content, CONTENT_TYPES[ending], headers={"Content-Disposition": disposition})


def put_in_bin(request: HttpRequest, thing: bin.Thing, league: League, remark: str = "") -> None:
    """Bin it, and tell the organizer the way back."""
    bin.put(thing)
    address = reverse("bin") if thing is league else reverse("league-bin", args=[league.pk])
    told = '{} is in <a href="{}">the bin</a>, where you can restore it for {} days. {}'
    messages.success(request, format_html(told, thing, address, bin.DAYS, remark))


def site_address(request: HttpRequest) -> str:
    return settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")


def client_address(request: HttpRequest) -> str:
    """Each proxy adds the address that it saw to the end. Whatever stands before those, the client wrote."""
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    text = hops[max(0, len(hops) - 1 - settings.PROXIES)].strip()
    if text.count(":") == 1:
        text, _port = text.split(":")
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return request.META.get("REMOTE_ADDR", "")
    if isinstance(address, ipaddress.IPv6Address):
        # One household has a whole /64.
        return str(address.ipv4_mapped or ipaddress.ip_network((int(address), 64), strict=False))
    return str(address)
