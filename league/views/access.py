"""Who may see and change a league. Every view that takes an id gets its object here.

An outsider gets 404. A reviewer gets 403 for anything but GET and HEAD, and wherever `edit` is set.
"""

from typing import Any, cast

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from league.models import Division, Draft, League, Membership, Participant, Role, Team, User

OWNER = "owner"


def signed_in(request: HttpRequest) -> User:
    return cast(User, request.user)


def leagues_of(user: User) -> QuerySet[League]:
    return League.objects.filter(Q(owner=user) | Q(pk__in=user.memberships.values("league")))


def role_in(request: HttpRequest, league: League) -> str | None:
    """`OWNER`, a `Role`, or None for an outsider."""
    user = signed_in(request)
    if league.owner_id == user.pk:
        return OWNER
    return Membership.objects.filter(league=league, user=user).values_list("role", flat=True).first()


def check_access(request: HttpRequest, league: League, *, edit: bool = False, own: bool = False) -> None:
    role = role_in(request, league)
    if role is None:
        raise Http404
    if role == Role.REVIEWER and (edit or request.method not in ("GET", "HEAD")):
        raise PermissionDenied("Reviewers can look at this league but not change it.")
    if own and role != OWNER:
        raise PermissionDenied("Only the league's owner can do this.")


def league_for(request: HttpRequest, league_id: int, *, edit: bool = False, own: bool = False) -> League:
    league = get_object_or_404(League, pk=league_id)
    check_access(request, league, edit=edit, own=own)
    return league


def division_for(request: HttpRequest, division_id: int, *, edit: bool = False) -> Division:
    division = get_object_or_404(Division.objects.select_related("league"), pk=division_id)
    check_access(request, division.league, edit=edit)
    return division


def team_for(request: HttpRequest, team_id: int, *, edit: bool = False) -> Team:
    team = get_object_or_404(Team.objects.select_related("division__league"), pk=team_id)
    check_access(request, team.division.league, edit=edit)
    return team


def participant_for(request: HttpRequest, participant_id: int, *, edit: bool = False) -> Participant:
    participant = get_object_or_404(Participant.objects.select_related("division__league"), pk=participant_id)
    check_access(request, participant.division.league, edit=edit)
    return participant


def draft_for(request: HttpRequest, draft_id: int, *, edit: bool = False) -> Draft:
    draft = get_object_or_404(Draft.objects.select_related("division__league"), pk=draft_id)
    check_access(request, draft.division.league, edit=edit)
    return draft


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
