"""Who may see and change a league. Every view that takes an id gets its object here.

An outsider gets 404, as does everyone for what is in the bin. A reviewer gets 403 for anything but GET and
HEAD, and wherever `edit` is set.
"""

from typing import TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from league.models import Division, Draft, League, Membership, Participant, Role, Team, User

OWNER = "owner"
Part = TypeVar("Part", Team, Participant, Draft)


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
    if role is None or league.binned:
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


def _part_for(request: HttpRequest, rows: QuerySet[Part], key: int, edit: bool) -> Part:
    part = get_object_or_404(rows.select_related("division__league"), pk=key, division__binned=None)
    check_access(request, part.division.league, edit=edit)
    return part


def team_for(request: HttpRequest, team_id: int, *, edit: bool = False) -> Team:
    return _part_for(request, Team.objects.all(), team_id, edit)


def participant_for(request: HttpRequest, participant_id: int, *, edit: bool = False) -> Participant:
    return _part_for(request, Participant.objects.all(), participant_id, edit)


def draft_for(request: HttpRequest, draft_id: int, *, edit: bool = False) -> Draft:
    return _part_for(request, Draft.objects.all(), draft_id, edit)
