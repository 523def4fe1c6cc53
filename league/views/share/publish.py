"""The Share page: publishing a release, the families' link to it, and earlier releases."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_POST

from league.forms.drafts import PublishForm, ShareLinkForm
from league.report.published import differences
from league.services.drafts.store import working_drafts
from league.services.league.waitlist import next_in_line
from league.services.proposals import unanswered
from league.services.releases import publishing
from league.services.releases.readiness import readiness
from league.views.common.access import league_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import site_address
from league.views.public.rosters import rosters_page


@require_GET
def share(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    drafts, latest = working_drafts(league), league.releases.first()
    standing = readiness(league, drafts)
    context = {
        "standing": standing,
        "outdated": any(row.changes for row in standing),
        "twice": publishing.listed_twice(drafts),
        "drafts": drafts,
        "latest": latest,
        "seen": publishing.state_of(standing, latest),
        "differences": differences(latest.rosters, publishing.contents(drafts)) if latest else [],
        "releases": league.releases.defer("divisions").select_related("author"),
        "unanswered": (still_open := unanswered(league)),
        "in_doubt": {one.division.name for one in still_open},
        "next_in_line": [player for row in standing for player in next_in_line(row.division)],
        "hosted": bool(settings.PUBLIC_URL),
    }
    if league.share_token:
        context["link"] = site_address(request) + reverse("rosters", args=[league.share_token])
    return league_page(request, "share/publish.html", league, context)


@require_POST
def publish(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    try:
        release = publishing.publish(league, signed_in(request), PublishForm(request.POST).value("seen"))
        messages.success(request, f"Published release {release.number}. Later edits will not change it.")
    except publishing.NotAsSeen:
        messages.warning(
            request, "Something changed after you opened this page, so nothing was published. Look again."
        )
    return redirect("share", league.pk)


@require_POST
def change_link(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    form = ShareLinkForm(request.POST)
    match form.value("action"):
        case "revoke":
            publishing.revoke_link(league)
            messages.success(request, "The link no longer works.")
        case "renew":
            publishing.renew_link(league)
        case "names":
            publishing.show_full_names(league, form.value("names") == "full")
    return redirect("share", league.pk)


@require_GET
def release(request: HttpRequest, league_id: int, number: int) -> HttpResponse:
    league = league_for(request, league_id)
    return rosters_page(request, league, get_object_or_404(league.releases, number=number))
