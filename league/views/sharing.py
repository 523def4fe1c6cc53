"""Publishing a release, and the page that families see."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET, require_POST, require_safe

from league.models import League, Release
from league.services import releases
from league.services.drafts import working_drafts
from league.services.readiness import readiness
from league.views.access import league_for, league_page, signed_in
from league.views.visitors import site_address


@require_GET
def share(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    drafts, latest = working_drafts(league), league.releases.first()
    standing = readiness(league, drafts)
    context = {
        "standing": standing,
        "outdated": any(one.changes for one in standing),
        "twice": releases.listed_twice(drafts),
        "drafts": drafts,
        "latest": latest,
        "seen": releases.state_of(standing, latest),
        "differences": releases.differences(latest.divisions, releases.contents(drafts)) if latest else [],
        "releases": league.releases.defer("divisions").select_related("author"),
        "hosted": bool(settings.PUBLIC_URL),
    }
    if league.share_token:
        context["link"] = site_address(request) + reverse("rosters", args=[league.share_token])
    return league_page(request, "share/share.html", league, context)


@require_POST
def publish(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    try:
        release = releases.publish(league, signed_in(request), request.POST.get("seen", ""))
        messages.success(request, f"Published release {release.number}. Later edits will not change it.")
    except releases.NotAsSeen:
        messages.warning(
            request, "Something changed after you opened this page, so nothing was published. Look again."
        )
    return redirect("share", league.pk)


@require_POST
def change_link(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id)
    match request.POST.get("action"):
        case "revoke":
            releases.revoke_link(league)
            messages.success(request, "The link no longer works.")
        case "renew":
            releases.renew_link(league)
        case "names":
            league.share_full_names = request.POST.get("names") == "full"
            league.save(update_fields=["share_full_names"])
    return redirect("share", league.pk)


def _rosters_page(request: HttpRequest, league: League, release: Release) -> HttpResponse:
    rosters = releases.public_rosters(release.divisions, league.share_full_names)
    return render(
        request, "share/rosters.html", {"name": league.name, "created": release.created, "rosters": rosters}
    )


@require_GET
def release(request: HttpRequest, league_id: int, number: int) -> HttpResponse:
    league = league_for(request, league_id)
    return _rosters_page(request, league, get_object_or_404(league.releases, number=number))


@login_not_required
@require_safe
def rosters(request: HttpRequest, token: str) -> HttpResponse:
    league = get_object_or_404(League, share_token=token)
    latest = league.releases.first()
    if latest is None:
        raise Http404
    return _rosters_page(request, league, latest)
