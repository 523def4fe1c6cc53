"""The Export page and every download."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_GET

from league.exporter.delimited import csv_bytes
from league.exporter.league_workbook import coach_workbook, league_csvs, league_workbook
from league.exporter.platforms import PLATFORMS
from league.exporter.rosters import roster_table, roster_workbook
from league.exporter.template import template_workbook
from league.exporter.workbook import OutputSheet, xlsx_bytes
from league.forms.exports import RosterForm
from league.models import League, Team
from league.services.drafts.store import OpenDraft, open_draft, out_of_date, working_drafts
from league.services.league.store import division_record, league_record
from league.services.runs.start import checked_reviews
from league.views.common.access import draft_for, league_for, team_for
from league.views.common.frame import league_page
from league.views.common.http import download

# So much of a league's, division's or team's name goes into a file's name, which leaves room for the rest.
NAME_IN_FILE = 60


def no_teams_yet(request: HttpRequest, league: League) -> HttpResponse:
    messages.warning(request, "There is nothing to download or print yet. Make the teams first.")
    return redirect("export", league.pk)


def _teams_elsewhere(league: League, drafts: Sequence[OpenDraft]) -> list[str]:
    """The names of the teams in the league's other divisions."""
    teams = Team.objects.filter(division__league=league)
    others = teams.exclude(division__in=[opened.draft.division_id for opened in drafts])
    return list(others.values_list("name", flat=True))


@require_GET
def export(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    drafts = working_drafts(league)
    reviews = [opened.review for opened in drafts]
    divisions = list(league.divisions.prefetch_related("teams"))
    elsewhere = _teams_elsewhere(league, drafts)
    context = {
        "drafts": drafts,
        "out_of_date": out_of_date(drafts),
        "waiting": [
            division
            for division in divisions
            if not division.working_draft_id and division.participants.exists()
        ],
        "coached": [division for division in divisions if division.teams.all()],
        "form": RosterForm(None, drafts, len(divisions) > 1),
        "has_coaches": any(team.coach for review in reviews for team in review.problem.division.teams),
        "has_choices": any(review.choice_bars for review in reviews),
        "has_ratings": any(review.has_ratings for review in reviews),
        "platforms": [
            {"key": key, "platform": platform, "file": platform.write(reviews, False, elsewhere)}
            for key, platform in PLATFORMS.items()
        ],
    }
    return league_page(request, "share/downloads.html", league, context)


@require_GET
def league_rosters(request: HttpRequest, league_id: int, ending: str) -> HttpResponse:
    league = league_for(request, league_id)
    drafts = working_drafts(league)
    return _rosters(request, league, drafts, ending, "") if drafts else no_teams_yet(request, league)


@require_GET
def draft_rosters(request: HttpRequest, draft_id: int, ending: str) -> HttpResponse:
    draft = draft_for(request, draft_id)
    division = draft.division
    return _rosters(request, division.league, [open_draft(draft)], ending, f"{division.name} {draft.name}")


def _rosters(
    request: HttpRequest, league: League, drafts: Sequence[OpenDraft], ending: str, label: str
) -> HttpResponse:
    form = RosterForm(request.GET, drafts, league.divisions.count() > 1)
    if not form.is_valid():
        messages.error(request, "That team or column is no longer in the rosters. Choose again.")
        return redirect("export", league.pk)
    drafts, team_key, part = form.chosen
    if ending == "xlsx" and team_key is None:
        content = roster_workbook(checked_reviews(drafts), form.contents)
    else:
        rows = roster_table([opened.review for opened in drafts], form.contents, team_key)
        content = csv_bytes(rows) if ending == "csv" else xlsx_bytes([OutputSheet("Roster", rows)])
    noun = "rosters" if team_key is None else "roster"
    return download(content, f"{league.name[:NAME_IN_FILE]} {part or label} {noun}.{ending}")


@require_GET
def platform_file(request: HttpRequest, league_id: int, key: str) -> HttpResponse:
    league = league_for(request, league_id)
    wanted = request.GET.get("division", "")
    drafts = [opened for opened in working_drafts(league) if wanted in ("", str(opened.draft.division_id))]
    if key not in PLATFORMS or not drafts:
        raise Http404
    day_first = request.GET.get("dates") == "day-first"
    written = PLATFORMS[key].write(
        [opened.review for opened in drafts], day_first, _teams_elsewhere(league, drafts)
    )
    part = drafts[0].draft.division.name if wanted else ""
    return download(
        csv_bytes(written.rows), f"{league.name[:NAME_IN_FILE]} {part} for {PLATFORMS[key].name}.csv"
    )


@require_GET
def league_data(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    return download(league_workbook(league_record(league)), f"{league.name[:NAME_IN_FILE]} data.xlsx")


@require_GET
def league_data_csv(request: HttpRequest, league_id: int, table: str) -> HttpResponse:
    league = league_for(request, league_id)
    files = league_csvs(league_record(league))
    if table not in files:
        raise Http404
    return download(files[table], f"{league.name[:NAME_IN_FILE]} {table}.csv")


@require_GET
def rating_workbook(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request, team_id)
    content = coach_workbook(division_record(team.division), team.pk)
    return download(content, f"{team.division.name[:NAME_IN_FILE]} {team.name[:NAME_IN_FILE]} ratings.xlsx")


@require_GET
def template(request: HttpRequest) -> HttpResponse:
    return download(template_workbook(), "Evenside template.xlsx")
