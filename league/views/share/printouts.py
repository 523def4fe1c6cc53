"""Pages for paper: the rosters, the fairness report, and a page for each coach."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_GET

from allocation import METHODS
from allocation.traits import has_shared_values
from league.models import Division, League
from league.records.fields import number_text
from league.report import Review
from league.report.coach import coach_review, coach_verdict, whose_ratings
from league.report.envy import EnvyCell
from league.report.team_table import team_table
from league.report.unhappy import Complaint, unhappy
from league.services.drafts.history import is_edited
from league.services.drafts.store import OpenDraft, open_draft, out_of_date, working_drafts
from league.services.releases.team_pages import contacts
from league.services.runs.start import checked_reviews
from league.views.common.access import draft_for, league_for
from league.views.common.frame import league_page
from league.views.share.downloads import no_teams_yet

# How many digits of the envy table fit across a sheet of paper, in ordinary and in small type.
ORDINARY_DIGITS, MOST_DIGITS = 42, 100


def _scope(
    request: HttpRequest, league_id: int | None, draft_id: int | None
) -> tuple[League | Division, list[OpenDraft]]:
    """One given draft, or the working draft of every division."""
    if league_id is not None:
        league = league_for(request, league_id)
        return league, working_drafts(league)
    draft = draft_for(request, draft_id or 0)
    return draft.division, [open_draft(draft)]


def _page(
    request: HttpRequest, template: str, scope: League | Division, drafts: Sequence[OpenDraft], sheets: Any
) -> HttpResponse:
    if isinstance(scope, League) and not drafts:
        return no_teams_yet(request, scope)
    context = {"out_of_date": out_of_date(drafts), "sheets": sheets}
    return league_page(request, template, scope, context)


@require_GET
def rosters(request: HttpRequest, league_id: int | None = None, draft_id: int | None = None) -> HttpResponse:
    scope, drafts = _scope(request, league_id, draft_id)
    sheets = []
    for opened in drafts:
        problem, league = opened.problem, opened.draft.division.league
        for index, members in enumerate(opened.review.rosters):
            named = [(problem.division.participants[who].key, problem.names[who]) for who in members]
            sheets.append(
                {
                    "draft": opened.draft,
                    "team": problem.division.teams[index],
                    "colour": problem.colours[index],
                    "names": [name for _, name in named],
                    "contacts": contacts(league, named) if "contacts" in request.GET else [],
                }
            )
    return _page(request, "share/printouts/rosters.html", scope, drafts, sheets)


@require_GET
def fairness(request: HttpRequest, league_id: int | None = None, draft_id: int | None = None) -> HttpResponse:
    scope, drafts = _scope(request, league_id, draft_id)
    sheets = [
        {
            "draft": opened.draft,
            "review": review,
            "method": METHODS.get(opened.draft.method),
            "edited": is_edited(opened.draft.edits.all()),
            "table": team_table(review, timezone.localdate()),
            "friendless": unhappy(review, Complaint.FRIEND),
            "rivals": _rivals(review),
            "matrix": _matrix_type(review),
            "shared": has_shared_values(review.problem.instance),
        }
        for opened, review in zip(drafts, checked_reviews(drafts), strict=True)
    ]
    return _page(request, "share/printouts/fairness.html", scope, drafts, sheets)


def _matrix_type(review: Review) -> str:
    """The size of type in which the envy table fits on paper, or nothing if there is none."""
    longest = max(len(number_text(cell.value)) for row in review.envy.rows for cell in row.cells)
    digits = len(review.strength) * max(3, longest)
    if digits <= ORDINARY_DIGITS:
        return "ordinary"
    return "dense" if digits <= MOST_DIGITS else ""


def _rivals(review: Review) -> list[tuple[str, str, EnvyCell]]:
    """For each team that envies any other, the worst case: both teams' names and the cell."""
    names = review.problem.team_names
    worst = [max(row.cells, key=lambda cell: (cell.state == "beyond", cell.envy)) for row in review.envy.rows]
    return [(names[cell.team], names[cell.other], cell) for cell in worst if cell.envy > 0]


@require_GET
def coaches(
    request: HttpRequest,
    league_id: int | None = None,
    draft_id: int | None = None,
    team_key: int | None = None,
) -> HttpResponse:
    scope, drafts = _scope(request, league_id, draft_id)
    sheets = [
        {"draft": opened.draft} | _coach_sheet(opened.review, index)
        for opened in drafts
        for index, team in enumerate(opened.problem.division.teams)
        if team_key in (None, team.key)
    ]
    if drafts and not sheets:
        raise Http404
    return _page(request, "share/printouts/coaches.html", scope, drafts, sheets)


def _coach_sheet(whole: Review, team: int) -> dict[str, Any]:
    review = coach_review(whole, team)
    problem, row = review.problem, review.envy.row(team)
    players = problem.division.participants
    whose = whose_ratings(whole, team)
    others = sorted((cell for cell in row.cells if cell.other != team), key=lambda cell: -cell.envy)
    return {
        "team": problem.division.teams[team],
        "players": [(problem.names[index], players[index].value) for index in review.rosters[team]],
        "has_ratings": review.has_ratings,
        "total": row.cells[team].value,
        "others": [(problem.team_names[cell.other], cell) for cell in others],
        "colour": problem.colours[team],
        "whose": whose,
        "verdict": coach_verdict(row, whose),
        "adjustment": review.envy.adjustment,
        "filled": review.filled,
    }
