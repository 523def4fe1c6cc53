"""A pickup game: paste the names, and get the teams on one screen."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from league.english import listing
from league.forms.pickup import PickupForm
from league.report.cards import team_cards
from league.services.drafts.store import open_draft
from league.services.pickup import start_game
from league.views.common.access import draft_for, signed_in
from league.views.common.frame import league_page

MOST_QUOTED = 3


@require_http_methods(["GET", "POST"])
def pickup(request: HttpRequest) -> HttpResponse:
    form = PickupForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "make/pickup.html", {"form": form}, status=422 if form.errors else 200)
    players, skipped = form.cleaned_data["names"]
    league, batch = start_game(signed_in(request), players, form.cleaned_data["teams"])
    if skipped:
        lines = listing((f"“{line}”" for line in skipped), MOST_QUOTED)
        messages.warning(request, f"Not read as a player: {lines}.")
    return redirect(reverse("runs", args=[league.pk, batch], query={"then": "sides"}))


@require_GET
def sides(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    review = open_draft(draft).review
    context = {"draft": draft, "review": review, "cards": team_cards(review, ())[0]}
    return league_page(request, "make/sides.html", draft.division, context)
