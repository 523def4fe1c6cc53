"""The teams' grid."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from league.english import count
from league.forms.buttons import chosen_id
from league.forms.cells import CellForm
from league.forms.leagues import SizesForm, TeamsForm
from league.records.fields import MOST_TEAMS
from league.records.implied import implied_by
from league.services.league import edit
from league.services.league.store import division_record
from league.views.common.access import division_for, team_for
from league.views.common.frame import league_page
from league.views.common.http import errors_as_messages, errors_on, put_in_bin, save_grid_cell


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
    record = division_record(division)
    context = {
        "teams": division.teams.all(),
        "form": form,
        "remarks": implied_by(record).remarks,
        "player_count": len(record.participants),
    }
    return league_page(request, "check/teams.html", division, context, 422 if form.errors else 200)


@require_POST
def sizes(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = SizesForm(request.POST)
    with errors_as_messages(request):
        if not form.is_valid():
            raise ValidationError("Give the number of players a team as a whole number, 1 or more.")
        if size := form.cleaned_data["size"]:
            messages.success(request, f"There are now {count(edit.add_teams_for(division, size), 'team')}.")
        else:
            edit.let_teams_stay_empty(division, form.cleaned_data["may_be_empty"])
            messages.success(request, "Saved.")
    return redirect("teams", division.pk)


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
