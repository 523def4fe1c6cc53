"""The start page, starting a new league or the demo, and opening a league."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from league.forms.leagues import NewLeagueForm
from league.records.demo import demo_league
from league.services.deleting import bin
from league.services.league import seasons
from league.services.league.store import create_league
from league.views.common.access import league_for, leagues_of, signed_in
from league.views.common.http import errors_as_messages


@require_GET
def home(request: HttpRequest) -> HttpResponse:
    user, in_use = signed_in(request), Q(divisions__binned=None)
    leagues = leagues_of(user).annotate(
        players=Count("divisions__participants", filter=in_use & Q(divisions__participants__withdrawn=False)),
        drafted=Count("divisions__working_draft", filter=in_use, distinct=True),
    )
    context = {"leagues": leagues.order_by("-id"), "binned": len(bin.binned_leagues(user))}
    return render(request, "leagues/home.html", context)


@require_POST
def new_league(request: HttpRequest) -> HttpResponse:
    with errors_as_messages(request):
        name = NewLeagueForm(request.POST).value("name") or "New league"
        return redirect("league", create_league(signed_in(request), name).pk)
    return redirect("home")


@require_POST
def demo(request: HttpRequest) -> HttpResponse:
    league = create_league(signed_in(request), "Riverside Soccer (demo)", demo_league())
    messages.success(request, "This is a made-up league. Answer its proposals, and then make its teams.")
    return redirect("make", league.pk)


@require_POST
def next_season(request: HttpRequest, league_id: int) -> HttpResponse:
    earlier = league_for(request, league_id, own=True)
    with errors_as_messages(request):
        league = seasons.next_season(earlier, NewLeagueForm(request.POST).value("name") or "Next season")
        messages.success(
            request, "The teams, coaches and settings are here. Now add the new registration report."
        )
        return redirect("upload", league.pk)
    return redirect("league-settings", earlier.pk)


@require_GET
def league_start(request: HttpRequest, league_id: int) -> HttpResponse:
    """Where the organizer left off."""
    divisions = league_for(request, league_id).divisions.all()
    drafted = divisions.exclude(working_draft=None).first()
    return redirect("review", drafted.pk) if drafted else redirect("players", divisions[0].pk)
