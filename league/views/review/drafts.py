"""Drafts as wholes: comparing, choosing, renaming and deleting them, and their history."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_GET, require_POST

from allocation import METHODS
from league.forms.buttons import chosen_id
from league.forms.leagues import ChangeForm
from league.report.comparison import compared_rows, gains_and_costs
from league.services.drafts.compare import add_snake_draft, badge_rows, differences, is_recommended
from league.services.drafts.history import edit_text
from league.services.drafts.store import changes_since, open_draft, use_draft
from league.services.league.edit import rename
from league.views.common.access import division_for, draft_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import errors_as_messages, put_in_bin

MOST_COMPARED = 4
# The two ends of the trade-off stand at either side.
ORDER = {"even": -1, "wishes": 1}


@require_GET
def compare(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    everything = list(division.drafts.only("name", "created", "division"))
    ticked = set(map(chosen_id, request.GET.getlist("draft")))
    in_use = division.working_draft_id
    chosen = [draft for draft in everything if draft.pk in (*ticked, in_use) or not ticked]
    chosen = sorted(chosen, key=lambda draft: draft.pk != in_use)[:MOST_COMPARED]
    in_full = division.drafts.filter(pk__in=[draft.pk for draft in chosen]).order_by("id")
    drafts = sorted(
        map(open_draft, in_full), key=lambda opened: ORDER.get(str(opened.draft.options.get("lean")), 0)
    )
    base = next((opened for opened in drafts if opened.draft.pk == in_use), None)
    context = {
        "everything": everything,
        "chosen": chosen,
        "most": MOST_COMPARED,
        "has_snake": any(opened.draft.method == "snake" and not changes_since(opened) for opened in drafts),
        "drafts": drafts,
        "offers": [
            {
                "opened": opened,
                "recommended": is_recommended(opened),
                "outdated": changes_since(opened),
                "against": gains_and_costs(opened.review, base.review)
                if base and opened is not base
                else None,
            }
            for opened in drafts
        ],
        "rows": compared_rows([opened.review for opened in drafts]),
        "has_trade_off": any(opened.review.has_trade_off for opened in drafts),
        "badge_rows": badge_rows(drafts),
        "differences": differences(drafts),
    }
    return league_page(request, "review/compare.html", division, context)


@require_POST
def add_snake(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    with errors_as_messages(request):
        add_snake_draft(division, signed_in(request))
    return redirect("compare", division.pk)


@require_POST
def change_draft(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    form = ChangeForm(request.POST)
    match form.value("action"):
        case "use":
            use_draft(draft)
            messages.success(request, f"{draft} is now the one that is downloaded and published.")
        case "rename":
            with errors_as_messages(request):
                rename(draft, form.value("name"), form.value("was"))
        case "delete":
            put_in_bin(request, draft, draft.division.league)
            return redirect("review", draft.division_id)
    return redirect("board", draft.pk)


@require_GET
def history(request: HttpRequest, draft_id: int) -> HttpResponse:
    opened = open_draft(draft_for(request, draft_id))
    edits = opened.draft.edits.select_related("author").order_by("-id")
    context = {
        "draft": opened.draft,
        "goal": METHODS.get(opened.draft.method),
        "lines": [(edit, edit_text(opened.problem, edit)) for edit in edits],
    }
    return league_page(request, "review/history.html", opened.draft.division, context)
