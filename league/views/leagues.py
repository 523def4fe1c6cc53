"""The start page, new leagues, and a league's settings."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from league.forms.fields import NameField
from league.models import League
from league.records.demo import demo_league
from league.services import editing
from league.services.erasure import delete_division
from league.services.leagues import create_league
from league.views.access import league_for, league_page, leagues_of, signed_in
from league.views.feedback import chosen_id, errors_as_messages


@require_GET
def home(request: HttpRequest) -> HttpResponse:
    playing = Count("divisions__participants", filter=Q(divisions__participants__withdrawn=False))
    leagues = leagues_of(signed_in(request)).annotate(
        players=playing, drafted=Count("divisions__working_draft", distinct=True)
    )
    return render(request, "leagues/home.html", {"leagues": leagues.order_by("-id")})


@require_POST
def new_league(request: HttpRequest) -> HttpResponse:
    with errors_as_messages(request):
        name = NameField(required=False).clean(request.POST.get("name")) or "New league"
        return redirect("league", create_league(signed_in(request), name).pk)
    return redirect("home")


@require_POST
def demo(request: HttpRequest) -> HttpResponse:
    league = create_league(signed_in(request), "Riverside Soccer (demo)", demo_league())
    messages.success(
        request, "This is a made-up league. Make its teams now, or look at its players under Check."
    )
    return redirect("make", league.pk)


@require_GET
def league_start(request: HttpRequest, league_id: int) -> HttpResponse:
    """Where the organizer left off."""
    divisions = league_for(request, league_id).divisions.all()
    drafted = divisions.exclude(working_draft=None).first()
    return redirect("review", drafted.pk) if drafted else redirect("players", divisions[0].pk)


@require_http_methods(["GET", "POST"])
def league_settings(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    if request.method == "GET":
        return league_page(request, "leagues/settings.html", league, {})
    with errors_as_messages(request):
        messages.success(request, _change_settings(request, league))
    return redirect("league-settings", league.pk)


def _change_settings(request: HttpRequest, league: League) -> str:
    action = request.POST.get("action")
    if action == "add-division":
        return f"Added {editing.add_division(league, NameField().clean(request.POST.get('name')))}."
    if action not in ("rename-division", "delete-division"):
        league.name = NameField().clean(request.POST.get("name"))
        league.save(update_fields=["name"])
        return "Saved."
    division = get_object_or_404(league.divisions, pk=chosen_id(request.POST.get("division")))
    others = league.divisions.exclude(pk=division.pk)
    if action == "delete-division":
        if not others:
            raise ValidationError("This is all that the league has. To remove it, delete the league.")
        delete_division(division)
        return f"Deleted {division}."
    division.name = NameField().clean(request.POST.get("name"))
    editing.check_unused([division.name], map(str, others), "division")
    division.save(update_fields=["name"])
    return "Saved."
