"""A league as the data of an archive. Its keys are this database's primary keys."""

from typing import Any

from django.db import connection, transaction

from league.models import Division, Draft, Edit, League, Link, OpenRequest, Release
from league.records import RuleKind
from league.records.stored import load_division, load_rosters
from league.records.types import values_of
from league.services.archive.schema import (
    ArchivedCollection,
    ArchivedDivision,
    ArchivedDraft,
    ArchivedEdit,
    ArchivedLeague,
    ArchivedLink,
    ArchivedRelease,
    ArchivedRequest,
    LeagueSettings,
)
from league.services.deleting.erasure import delete_division
from league.services.league.store import division_record
from league.services.links.manage import collection_of

NAMELESS = "An organizer"


def pack(league: League) -> ArchivedLeague:
    """The league without what is in its bin."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost and connection.vendor == "postgresql":
            # One snapshot for all the queries, as SQLite gives by itself.
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        # Releases and other divisions' drafts refer to a binned division's players. Erasing it mends those,
        # and is taken back below.
        for division in Division.with_binned.filter(league=league).exclude(binned=None):
            delete_division(division)
        data = _league(league)
        transaction.set_rollback(True)
    return data


def _league(league: League) -> ArchivedLeague:
    releases = league.releases.select_related("author").order_by("number")
    return ArchivedLeague(
        **values_of(league, LeagueSettings.model_fields),
        created=league.created,
        divisions=[_division(division) for division in league.divisions.all()],
        releases=[
            ArchivedRelease(
                number=release.number, divisions=load_rosters(release.divisions), **_made(release)
            )
            for release in releases
        ],
        collection=ArchivedCollection(**values_of(collection_of(league), ArchivedCollection.model_fields)),
        links=[_link(link) for link in league.links.filter(team__binned=None)],
    )


def _made(row: Draft | Edit | Release) -> dict[str, Any]:
    """An author goes by name. An account's address never leaves the site."""
    name = row.author.get_full_name()[:150] if row.author else None
    if name is not None and (not name or "@" in name):
        name = NAMELESS
    return {"created": row.created, "author": name}


def _division(division: Division) -> ArchivedDivision:
    return ArchivedDivision(
        key=division.pk,
        inputs=division_record(division, withdrawn=True),
        withdrawn=list(division.participants.filter(withdrawn=True).values_list("pk", flat=True)),
        waiting=list(division.participants.filter(waiting=True).values_list("pk", flat=True)),
        imported_teams=list(division.teams.values_list("pk", "imported")),
        imported_participants=list(division.participants.values_list("pk", "imported")),
        requests=[
            _request(request) for request in OpenRequest.objects.filter(participant__division=division)
        ],
        drafts=[
            _draft(draft, working=draft.pk == division.working_draft_id)
            for draft in division.drafts.select_related("author").order_by("pk")
        ],
    )


def _request(request: OpenRequest) -> ArchivedRequest:
    return ArchivedRequest(
        key=request.pk,
        participant=request.participant_id,
        kind=RuleKind(request.kind),
        text=request.text,
        suggestion=request.suggestion_id,
    )


def _draft(draft: Draft, *, working: bool) -> ArchivedDraft:
    return ArchivedDraft(
        **values_of(draft, ArchivedDraft.COLUMNS),
        **_made(draft),
        working=working,
        inputs=load_division(draft.inputs),
        placed=list(draft.placements.order_by("pk").values_list("participant", "team_key", "pinned")),
        edits=[
            ArchivedEdit(**values_of(edit, ("action", "moves", "pins")), **_made(edit))
            for edit in draft.edits.select_related("author")
        ],
    )


def _link(link: Link) -> ArchivedLink:
    return ArchivedLink(
        team=link.team_id,
        participant=link.participant_id,
        wish=link.wish_id,
        request=link.request_id,
        revoked=link.token is None,
        email=link.email,
        answered=link.answered,
        friend=link.friend,
    )
