"""Draft night, as the organizer runs it and as the projector shows it."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from league.english import alphabetical
from league.forms.buttons import chosen_id
from league.forms.night import OpenRoomForm, RoomForm
from league.models import Division, Room
from league.services.league.store import division_record
from league.services.links import manage
from league.services.night import actions
from league.services.night.state import room_of
from league.services.proposals import unanswered_in
from league.views.common.access import division_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import errors_on, site_address, wants_part
from league.views.common.room import has_no_news, room_context


@require_http_methods(["GET", "POST"])
def night(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id, edit=True)
    room, refusal = room_of(division), ""
    if has_no_news(request, room):
        return HttpResponse(status=204)
    if room is None and not wants_part(request):
        return _set_up(request, division)
    if room and request.method == "POST":
        form = RoomForm(request.POST)
        if form.value("do") == "finish":
            return redirect("runs", division.league_id, actions.finish(room, signed_in(request)))
        try:
            _act(room, form)
        except ValidationError as error:
            refusal = error.messages[0]
        if not wants_part(request):
            messages.warning(request, refusal)
            return redirect("night", division.pk)
        room = room_of(division)
    context = room_context(room) | {"refusal": refusal}
    if wants_part(request):
        return league_page(request, "night/organizer.html#room", division, context, 422 if refusal else 200)
    if settings.PUBLIC_URL:
        links = (
            manage.links_of(division.league, manage.COACHES)
            .filter(team__division=division)
            .exclude(token=None)
        )
        context["links"] = [
            (link, site_address(request) + reverse("pick-link", args=[link.token])) for link in links
        ]
    return league_page(request, "night/organizer.html", division, context)


def _set_up(request: HttpRequest, division: Division) -> HttpResponse:
    form = OpenRoomForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with errors_on(form):
            chosen = form.cleaned_data
            actions.open_room(division, is_snake=chosen["order"] == "snake", seconds=chosen["seconds"])
            if settings.PUBLIC_URL:
                manage.make_coach_links(division.league)
            return redirect("night", division.pk)
    context = {
        "form": form,
        "hosted": bool(settings.PUBLIC_URL),
        "unanswered": unanswered_in(division, division_record(division)),
    }
    return league_page(request, "night/set_up.html", division, context, 422 if form.errors else 200)


def _act(room: Room, form: RoomForm) -> None:
    verb, _, key = form.value("do").partition(" ")
    match verb:
        case "pick":
            actions.pick(room, form.value("seen"), chosen_id(key))
        case "due":
            actions.pick_if_due(room, form.value("seen"))
        case "undo":
            actions.undo(room, form.value("seen"))
        case "pause":
            actions.pause(room)
        case "resume":
            actions.resume(room)
        case "absent" | "present":
            actions.set_absent(room, chosen_id(key), verb == "absent")
        case "close":
            actions.close(room)


@require_GET
def screen(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    room = room_of(division)
    if has_no_news(request, room):
        return HttpResponse(status=204)
    context = room_context(room)
    if room:
        # Their order on the other pages gives the ratings away.
        context["waiting"] = sorted(context["view"].available, key=lambda one: alphabetical(one.name))
    return league_page(request, "night/screen.html" + "#room" * wants_part(request), division, context)
