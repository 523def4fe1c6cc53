"""The page that gathers what the league's own data suggests."""

from itertools import pairwise

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh

from league.english import count
from league.forms.rules import ProposalsForm
from league.models import League
from league.proposals import Standing
from league.proposals.proposal import Subject
from league.services import proposals as service
from league.views.common.access import league_for
from league.views.common.frame import league_page
from league.views.common.http import wants_part


@require_http_methods(["GET", "POST"])
def proposals(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    if request.method == "POST":
        return _answer(request, league)
    found = service.proposals_of(league)
    still_open = [one.proposal for one in found if not one.is_answered]
    context = {
        "clear": [proposal.id for proposal in still_open if proposal.is_clear],
        "unsure": sum(not proposal.is_clear for proposal in still_open),
        "has_any": bool(found),
        "repeats": _repeats(sections := _sections(found)),
    }
    row = next((one for one in found if one.proposal.id == request.GET.get("row")), None)
    if wants_part(request):
        template = "check/proposals.html#answered"
        return (
            league_page(request, template, league, context | {"row": row})
            if row
            else HttpResponseClientRefresh()
        )
    return league_page(request, "check/proposals.html", league, context | {"sections": sections})


def _answer(request: HttpRequest, league: League) -> HttpResponse:
    form = ProposalsForm(request.POST)
    proposal_id, _, given = form.value("answer").partition(" ")
    if form.value("clear"):
        accepted = service.accept_clear(league, set(form.value("clear").split()))
        messages.success(request, f"Accepted {count(accepted, 'proposal')}. Each can be taken back below.")
        return redirect("proposals", league.pk)
    try:
        service.answer(league, proposal_id, given)
    except ValidationError as error:
        messages.warning(request, error.messages[0])
        return redirect("proposals", league.pk)
    return redirect(reverse("proposals", args=[league.pk], query={"row": proposal_id}, fragment=proposal_id))


def _sections(found: list[Standing]) -> list[tuple[str, bool, list[Standing]]]:
    """Each with its heading, and whether it needs a look. A row keeps its place when it is answered."""
    sections = [
        (
            subject.value,
            is_unsure,
            [
                one
                for one in found
                if (one.proposal.subject, one.proposal.is_clear) == (subject, not is_unsure)
            ],
        )
        for is_unsure in (True, False)
        for subject in Subject
    ]
    return [section for section in sections if section[2]]


def _repeats(sections: list[tuple[str, bool, list[Standing]]]) -> set[str]:
    """The ids of the proposals whose comment is the one just above."""
    pairs = (pair for _, _, rows in sections for pair in pairwise(row.proposal for row in rows))
    return {two.id for one, two in pairs if two.quote and (one.writer, one.quote) == (two.writer, two.quote)}
