"""The published rosters, as families see them."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from league.models import League, Release
from league.report.published import public_rosters


def rosters_page(request: HttpRequest, league: League, release: Release) -> HttpResponse:
    rosters = public_rosters(release.rosters, league.share_full_names)
    return render(
        request, "public/rosters.html", {"name": league.name, "created": release.created, "rosters": rosters}
    )


@login_not_required
@require_safe
def rosters(request: HttpRequest, token: str) -> HttpResponse:
    league = get_object_or_404(League, share_token=token)
    latest = league.releases.first()
    if latest is None:
        raise Http404
    return rosters_page(request, league, latest)
