"""The pages behind coaches' and families' links.

The token is the only credential and no cookie is used, so there is nothing for a forged request to ride on,
and the pages work where cookies are blocked.
"""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from league.forms.collect import CoachForm, FamilyForm, clean_rating
from league.models import Collection, Link, Room, Team
from league.records import DivisionRecord, ParticipantRecord
from league.records.fields import number_text
from league.records.problem import distinct_names
from league.records.text import fold, natural
from league.services.links import replies
from league.services.night.state import room_of
from league.services.releases import team_pages
from league.views.common.http import cell_response

LinkView = Callable[[HttpRequest, Link], HttpResponse]
# This many buttons fit across a phone.
MOST_MARKS = 11


def behind_link(holder: str) -> Callable[[LinkView], Callable[..., HttpResponse]]:
    """Hands a view the link that the token opens. `holder` is "team" or "participant"."""

    def decorate(view: LinkView) -> Callable[..., HttpResponse]:
        @wraps(view)
        def opened(request: HttpRequest, token: str) -> HttpResponse:
            try:
                return view(request, replies.open_link(token, holder))
            except replies.UnknownLink:
                return render(request, "public/closed.html", {"unknown": True}, status=404)
            except replies.ClosedLink as closed:
                if request.method != "POST" and _is_drafting(closed.link):
                    return redirect("pick-link", token)
                if request.method != "POST" and (page := _team_page(request, closed.link)):
                    return page
                return render(request, "public/closed.html", status=410)

        return login_not_required(csrf_exempt(require_http_methods(["GET", "HEAD", "POST"])(opened)))

    return decorate


def _is_drafting(link: Link) -> bool:
    """A room that was left open counts only until the teams are published."""
    room = room_of(link.division) if link.team else None
    if room is None or room.state == Room.State.FINISHED:
        return False
    return not link.league.releases.filter(created__gt=room.started).exists()


def _team_page(request: HttpRequest, link: Link) -> HttpResponse | None:
    if (published := team_pages.published_team(link)) is None:
        return None
    players = team_pages.contacts(link.league, published.players) if link.team else []
    return render(request, "public/team.html", {"link": link, "published": published, "players": players})


@login_not_required
@require_safe
def team(request: HttpRequest, token: str) -> HttpResponse:
    """A coach's published roster, whether or not ratings are being taken."""
    try:
        page = _team_page(request, replies.find_link(token, "team"))
    except replies.UnknownLink:
        return render(request, "public/closed.html", {"unknown": True}, status=404)
    return page or render(request, "public/closed.html", {"unpublished": True}, status=404)


def _page(
    request: HttpRequest, template: str, link: Link, context: dict[str, Any], status: int
) -> HttpResponse:
    frame = {"link": link, "collection": link.league.collection, "saved": "saved" in request.GET}
    return render(request, template, frame | context, status=status)


@dataclass
class RatingRow:
    key: int
    name: str
    stored: str
    text: str
    error: str = ""


@behind_link("team")
def coach(request: HttpRequest, link: Link) -> HttpResponse:
    assert link.team is not None
    form = CoachForm(request.POST)
    if form.value("key") is not None:
        return cell_response(lambda: _save_rating(link, form.value("key"), form.value("text")))
    rows = _rating_rows(link.team)
    if request.method == "POST":
        _save_changed(form, link, rows)
        if not any(row.error for row in rows):
            return redirect(f"{request.path}?saved=1")
    wrong = sum(bool(row.error) for row in rows)
    context = {
        "rows": rows,
        "rated": sum(bool(row.stored) for row in rows),
        "wrong": wrong,
        "marks": _marks(link.league.collection),
        "drafting": _is_drafting(link),
    }
    return _page(request, "public/coach.html", link, context, 422 if wrong else 200)


def _marks(collection: Collection) -> list[str]:
    """The ratings that one tap gives: every whole number of a short scale, and round ones of a long one."""
    low, high = math.ceil(collection.lowest), math.floor(collection.highest)
    steps = (size * 10**power for power in itertools.count() for size in (1, 2, 5))
    step = next(step for step in steps if (high - low) // step < MOST_MARKS)
    return [str(mark) for mark in range(-(-low // step) * step, high + 1, step)]


def _rating_rows(team: Team) -> list[RatingRow]:
    """Names and this team's own ratings, and nothing else. The file's order could hint at others' views."""
    playing = team.division.participants.filter(withdrawn=False).values_list("pk", "name", "source_id")
    players = [ParticipantRecord(key, name, source_id=source_id) for key, name, source_id in playing]
    own = {key: number_text(value) for key, value in team.valuations.values_list("participant", "value")}
    rows = [
        RatingRow(player.key, name, own.get(player.key, ""), own.get(player.key, ""))
        for player, name in zip(players, distinct_names(DivisionRecord(participants=players)), strict=True)
    ]
    return sorted(rows, key=lambda row: fold(row.name))


def _save_rating(link: Link, key: int, text: str) -> str:
    value = clean_rating(text, link.league.collection)
    if not replies.save_ratings(link, {key: value}):
        raise ValidationError("This player is no longer on the list.")
    return number_text(value)


def _save_changed(form: CoachForm, link: Link, rows: list[RatingRow]) -> None:
    """Save the ratings that were changed on this page. A row whose rating is refused gets the reason."""
    values = {}
    for row in rows:
        text = form.new_rating(row.key)
        if text is None:
            continue
        row.text = text
        try:
            values[row.key] = clean_rating(text, link.league.collection)
            row.stored = number_text(values[row.key])
        except ValidationError as error:
            row.error = error.messages[0]
    replies.save_ratings(link, values)


@behind_link("participant")
def family(request: HttpRequest, link: Link) -> HttpResponse:
    assert link.participant is not None
    division = link.division
    teams = sorted(division.teams.all(), key=lambda team: natural(team.name)) if division.use_choices else []
    ranks = dict(link.participant.rankings.values_list("team", "rank"))
    friend = link.friend if division.use_wishes else None
    form = FamilyForm(
        request.POST if request.method == "POST" else None, teams, ranks, friend, replies.days_so_far(link)
    )
    if form.is_valid():
        replies.save_choices(
            link, form.ranks() if teams else None, form.cleaned_data.get("friend"), form.day_answers()
        )
        return redirect(f"{request.path}?saved=1")
    context = {"form": form, "published": team_pages.published_team(link)}
    return _page(request, "public/family.html", link, context, 422 if form.errors else 200)
