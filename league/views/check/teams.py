"""The teams' grid."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from league.forms.buttons import chosen_id
from league.forms.cells import CellForm
from league.forms.leagues import TeamsForm
from league.records.fields import MOST_TEAMS
from league.services.league import edit
from league.views.common.access import division_for, team_for
from league.views.common.frame import league_page
from league.views.common.http import errors_on, put_in_bin, save_grid_cell


@require_http_methods(["GET", "POST"])
def teams(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = TeamsForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        names = form.cleaned_data["names"]
        # A number on its own asks for so many numbered teams.
        number = chosen_id(names[0]) if len(names) == 1 else 0
        with errors_on(form):
            if 0 < number <= MOST_TEAMS:
                edit.add_numbered_teams(division, number)
            else:
                edit.add_teams(division, names)
            return redirect("teams", division.pk)
    context = {
        "teams": division.teams.all(),
        "form": form,
        "player_count": division.participants.filter(withdrawn=False).count(),
    }
    return league_page(request, "check/teams.html", division, context, 422 if form.errors else 200)


@require_POST
def team_cell(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request, team_id, edit=True)
    return save_grid_cell(team, CellForm(request.POST))


@require_POST
def team_up(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request, team_id, edit=True)
    edit.move_team_up(team)
    return redirect("teams", team.division_id)


@require_POST
def team_delete(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request, team_id, edit=True)
    put_in_bin(request, team, team.division.league, "Drafts that were already made still have it.")
    return redirect("teams", team.division_id)
