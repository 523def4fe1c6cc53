"""The review board, and the parts of it that load on their own.

Without JavaScript each part is the whole page.
"""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_GET, require_POST
from django_htmx.http import reswap, retarget

from league.forms.buttons import chosen_id
from league.forms.drafts import BoardForm
from league.models import Run
from league.report.advice import fix_panel, player_panel
from league.report.cards import team_cards
from league.report.headline import TOTALS
from league.report.team_table import team_table
from league.report.unhappy import MOST_LISTED, Complaint, complaints, unhappy
from league.services.drafts.board_commands import run_command
from league.services.drafts.history import OutOfDate, edit_text, is_edited, stacks
from league.services.drafts.store import OpenDraft, drift, open_draft, reopen
from league.services.league.store import division_record
from league.services.proposals import unanswered_in
from league.services.runs import queue
from league.services.runs.start import check_again, slow_check
from league.views.common.access import division_for, draft_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import wants_part

# Past this many teams, the envy table is drawn a row at a time.
LARGEST_TABLE = 48
REFUSED = (
    "This draft was changed in another tab or by someone else, so your change was not made. Here it is now."
)
REFRESHED = "This draft was changed in another tab or by someone else. Here it is now."


def _board(request: HttpRequest, opened: OpenDraft, status: int = 200, **extra: Any) -> HttpResponse:
    draft, review = opened.draft, opened.review
    history = list(draft.edits.all())
    done, undone = stacks(history)
    cards, filters = team_cards(review, opened.pinned)
    team_count, found = len(cards), complaints(review)
    judge = min(chosen_id(request.GET.get("judge")), team_count - 1)
    context = {
        **_badges(opened),
        "cards": cards,
        "filters": filters,
        "pinned": len(opened.pinned),
        "can_undo": bool(done),
        "can_redo": bool(undone),
        "edited": is_edited(history),
        "last_edit": edit_text(opened.problem, history[-1]) if history else "",
        "table": team_table(review, timezone.localdate()),
        "complaints": found,
        "unhappy_count": len({who for _, _, players in found for who in players}),
        "dense": team_count > LARGEST_TABLE or review.envy.is_dense,
        "judge": judge if team_count > LARGEST_TABLE else None,
        "envy_rows": review.envy.rows if team_count <= LARGEST_TABLE else [review.envy.row(judge)],
        **extra,
    }
    # An edit cannot outdate a draft, so it looks at the league again only if the page had found a doubt.
    if not wants_part(request) or "doubts" in request.GET:
        context |= _doubts(opened)
    if wants_part(request):
        response = league_page(request, "review/state.html", draft.division, context, status)
        return reswap(retarget(response, "#board"), "outerHTML")
    context["drafts"] = draft.division.drafts.only("name", "division")
    return league_page(request, "review/board.html", draft.division, context, status)


def _doubts(opened: OpenDraft) -> dict[str, Any]:
    """What keeps a roster from being ready, though nothing is wrong with it as it stands."""
    division = opened.draft.division
    record = division_record(division)
    changes = drift(opened.problem.division, record)
    return {"changes": changes, "unanswered": [] if changes else unanswered_in(division, record)}


def _badges(opened: OpenDraft) -> dict[str, Any]:
    participants = opened.problem.division.participants
    listed = [
        (badge, " ".join(str(participants[index].key) for index in badge.participants))
        for badge in opened.review.badges
    ]
    return {
        "draft": opened.draft,
        "review": opened.review,
        "lead_badges": [(badge, keys) for badge, keys in listed if badge.lead],
        "other_badges": [(badge, keys) for badge, keys in listed if not badge.lead],
        "undecided": any(badge.state == "undecided" for badge, _ in listed),
    }


def _part(request: HttpRequest, opened: OpenDraft, template: str, context: dict[str, Any]) -> HttpResponse:
    if not wants_part(request):
        return _board(request, opened, **context)
    return league_page(request, template, opened.draft.division, {"draft": opened.draft, **context})


def _stale(request: HttpRequest, opened: OpenDraft) -> HttpResponse | None:
    """A part for an out-of-date board would describe another roster, so the whole board is sent instead."""
    if request.GET.get("version", str(opened.draft.version)) != str(opened.draft.version):
        return _board(request, opened, 409, refusal=REFRESHED)
    return None


@require_GET
def review(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    latest = division.working_draft_id or division.drafts.values_list("pk", flat=True).first()
    return redirect("board", latest) if latest else league_page(request, "review/none.html", division, {})


@require_GET
def board(request: HttpRequest, draft_id: int) -> HttpResponse:
    return _board(request, open_draft(draft_for(request, draft_id)))


@require_POST
def edit(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id))
    form = BoardForm(request.POST)
    status, refusal = 200, ""
    try:
        run_command(opened, form.value("version"), signed_in(request), form.value("do"))
    except OutOfDate:
        status, refusal = 409, REFUSED
    except ValidationError as error:
        status, refusal = 422, error.messages[0]
    if wants_part(request):
        return _board(request, reopen(opened, draft_for(request, draft_id)), status, refusal=refusal)
    if refusal:
        messages.warning(request, refusal)
    return redirect("board", draft_id)


@require_GET
def player(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id))
    if stale := _stale(request, opened):
        return stale
    who = opened.problem.participant_index.get(chosen_id(request.GET.get("player")))
    if who is None:
        raise Http404
    target = opened.problem.team_index.get(chosen_id(request.GET.get("team")))
    panel = player_panel(opened.review, opened.pinned, who, target)
    return _part(request, opened, "review/player.html", {"panel": panel})


@require_GET
def pair(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id))
    if stale := _stale(request, opened):
        return stale
    team, _, other = request.GET.get("pair", "").partition("-")
    if max(chosen_id(team), chosen_id(other)) >= opened.problem.instance.team_count:
        raise Http404
    sentence = opened.review.envy.explain(chosen_id(team), chosen_id(other))
    return _part(request, opened, "review/envy.html#pair", {"pair": sentence})


@require_GET
def who_is_unhappy(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id))
    if stale := _stale(request, opened):
        return stale
    asked = request.GET.get("complaint", Complaint.FRIEND)
    if asked not in list(Complaint):
        raise Http404
    players = next((players for kind, _, players in complaints(opened.review) if kind == asked), [])
    context = {
        "explained": asked,
        "unhappy": unhappy(opened.review, Complaint(asked), opened.pinned, players[:MOST_LISTED]),
        "unlisted": [opened.problem.names[who] for who in players[MOST_LISTED:]],
    }
    return _part(request, opened, "review/unhappy.html#explained", context)


@require_GET
def fix(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id, edit=True))
    if stale := _stale(request, opened):
        return stale
    badge = next((badge for badge in opened.review.badges if badge.key == request.GET.get("badge")), None)
    if badge is None and request.GET.get("badge") != TOTALS:
        raise Http404
    panel = fix_panel(opened.review, opened.pinned, badge)
    return _part(request, opened, "review/badges.html#fix", {"fix": panel})


@require_GET
def slow_badges(request: HttpRequest, draft_id: int) -> HttpResponse:
    """Asking for them is what has them checked, so a roster that nobody looks at costs nothing."""
    opened = open_draft(draft_for(request, draft_id))
    if stale := _stale(request, opened):
        return stale
    failure = ""
    if not opened.slow_verdicts:
        queue.sweep()
        run = slow_check(opened)
        if run.status == Run.Status.FAILED:
            failure = run.error or queue.INTERRUPTED
        elif wants_part(request):
            return HttpResponse(status=204)
    return _part(request, opened, "review/badges.html#checks", _badges(opened) | {"check_failed": failure})


@require_POST
def check_longer(request: HttpRequest, draft_id: int) -> HttpResponse:
    check_again(open_draft(draft_for(request, draft_id)))
    return redirect("board", draft_id)
