"""The players' grid, and one player's own page."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from league.english import count, listing
from league.exporter.delimited import csv_bytes
from league.exporter.tables import Column, table
from league.forms.cells import CellForm
from league.forms.leagues import ChangeForm, ColumnForm, PlayersForm
from league.records.meanings import LABELS, Meaning
from league.records.missing_ratings import MISSING_RULE
from league.records.text import fold
from league.report.player_grid import VIEWS, build_grid
from league.services import columns
from league.services.deleting.erasure import delete_participant
from league.services.league import edit
from league.services.league import waitlist as lines
from league.services.league.rules import open_requests
from league.services.league.store import division_record
from league.views.common.access import division_for, participant_for
from league.views.common.frame import league_page
from league.views.common.http import download, errors_as_messages, save_grid_cell


@require_http_methods(["GET", "POST"])
def players(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = PlayersForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        names = form.cleaned_data["names"]
        edit.add_participants(division, names)
        messages.success(request, f"Added {count(len(names), 'player')} at the end of the list.")
        counts = Counter(map(fold, division.participants.values_list("name", flat=True)))
        if twice := [name for name in dict.fromkeys(names) if counts[fold(name)] > 1]:
            messages.warning(
                request,
                f"More than one player is now called {listing(twice, 5)}. If that was a slip, remove one.",
            )
        return redirect(reverse("players", args=[division.pk], query={"page": 0}, fragment="last"))
    record = division_record(division)
    query = request.GET
    view = query["view"] if query.get("view") in VIEWS else "overview"
    search, unrated = query.get("q", ""), "unrated" in query
    context = {
        "grid": build_grid(
            record, division.league.columns, str(view), search, unrated, query.get("page", "1")
        ),
        "record": record,
        "views": VIEWS,
        "view": view,
        "search": search,
        "unrated": unrated,
        "form": form,
        "missing_rule": MISSING_RULE,
        "withdrawn": division.participants.filter(withdrawn=True, waiting=False),
        "waitlist": lines.waitlist(division),
        "next_in_line": lines.next_in_line(division),
        "kept_columns": [(column, record.meanings.get(column, "")) for column in division.league.columns],
        "meanings": LABELS,
        "open_requests": open_requests(division).count(),
    }
    return league_page(request, "check/players.html", division, context, 422 if form.errors else 200)


@require_POST
def player_cell(request: HttpRequest, participant_id: int) -> HttpResponse:
    participant = participant_for(request, participant_id, edit=True)
    return save_grid_cell(participant, CellForm(request.POST))


@require_POST
def add_column(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    with errors_as_messages(request):
        columns.add_column(division.league, ColumnForm(request.POST).value("name"))
    return redirect("players", division.pk)


@require_POST
def change_column(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = ColumnForm(request.POST)
    column = form.value("column")
    with errors_as_messages(request):
        if form.value("delete"):
            columns.delete_column(division.league, column)
            messages.success(request, f"Deleted the column {column}. Later uploads will leave it out.")
        else:
            name = form.value("name")
            columns.change_column(division.league, column, name, form.value("meaning"))
            messages.success(request, "Saved." if name == column else f"The column is now called {name}.")
    return redirect("players", division.pk)


@require_POST
def waitlist(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    if waiting := lines.start_waitlist(division):
        messages.success(request, f"On the waitlist: {listing((player.name for player in waiting), 10)}.")
    return redirect("make", division.league_id)


@require_GET
def waitlist_csv(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    waiting, meanings = lines.waitlist(division), division.meanings
    shown = [column for column in division.league.columns if meanings.get(column) != Meaning.COMMENT]
    cells: list[Column] = [
        ("Place in line", list(range(1, len(waiting) + 1))),
        ("Player", [player.name for player in waiting]),
        ("ID", [player.source_id for player in waiting]),
        *((column, [player.attributes.get(column) for player in waiting]) for column in shown),
    ]
    return download(
        csv_bytes(table(cells, always={"Player"})), f"{division.league} {division.name} waitlist.csv"
    )


@require_http_methods(["GET", "POST"])
def player(request: HttpRequest, participant_id: int) -> HttpResponse:
    participant = participant_for(request, participant_id, edit=True)
    division = participant.division
    form = ChangeForm(request.POST)
    match form.value("action"):
        case "withdraw":
            edit.set_withdrawn(participant, True)
            messages.success(request, f"{participant} has withdrawn.")
        case "restore":
            messages.success(request, f"{participant} {'has a place' if participant.waiting else 'is back'}.")
            edit.set_withdrawn(participant, False)
        case "move":
            others = division.league.divisions.exclude(pk=division.pk)
            target = get_object_or_404(others, pk=form.value("division"))
            edit.move_participant(participant, target)
            messages.success(request, f"{participant} is now in {target}.")
        case "delete":
            delete_participant(participant)
            messages.success(request, "The player was deleted, from drafts and releases too.")
        case _:
            return league_page(request, "check/player.html", division, {"participant": participant})
    return redirect("players", division.pk)
