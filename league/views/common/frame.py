"""Drawing a page inside a league's frame."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from league.models import Division, League, Role
from league.views.common.access import OWNER, role_in


def league_page(
    request: HttpRequest, template: str, scope: League | Division, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render a page inside a league's frame, or one of its fragments."""
    league, division = (scope.league, scope) if isinstance(scope, Division) else (scope, None)
    role = role_in(request, league)
    divisions = list(league.divisions.all())
    frame = {
        "league": league,
        "division": division,
        "divisions": divisions,
        "several": len(divisions) > 1,
        "home_division": division or divisions[0],
        "can_edit": role != Role.REVIEWER,
        "is_owner": role == OWNER,
    }
    return render(request, template, frame | context, status=status)
