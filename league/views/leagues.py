"""The start page, new leagues, and a league's settings."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from league.forms.fields import NameField
from league.models import Division, League
from league.records.demo import demo_league
from league.services import bin, editing
from league.services.erasure import delete_division
from league.services.leagues import create_league
from league.views.access import league_for, league_page, leagues_of, signed_in
from league.views.bin import put_in_bin
from league.views.feedback import chosen_id, errors_as_messages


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
        _change_settings(request, league)
    return redirect("league-settings", league.pk)


def _change_settings(request: HttpRequest, league: League) -> None:
    def name() -> str:
        return NameField().clean(request.POST.get("name"))

    def division() -> Division:
        return get_object_or_404(league.divisions, pk=chosen_id(request.POST.get("division")))

    match request.POST.get("action"):
        case "add-division":
            messages.success(request, f"Added {editing.add_division(league, name())}.")
        case "bin-division":
            remark = "Published rosters list it until you publish again." if league.releases.exists() else ""
            put_in_bin(request, division(), league, remark)
        case "delete-division":
            delete_division(deleted := division())
            messages.success(request, f"Deleted {deleted}.")
        case action:
            renamed = division() if action == "rename-division" else league
            editing.rename(renamed, name(), request.POST.get("was"))
            messages.success(request, "Saved.")
