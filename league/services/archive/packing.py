"""A league as the data of an archive. Its keys are this database's primary keys."""

from typing import Any

from django.db import connection, transaction

from league.models import Division, Draft, Edit, League, Link, OpenRequest, Release
from league.records.serial import number_text, to_json
from league.services.deleting.erasure import delete_division
from league.services.league.store import division_record
from league.services.links.manage import collection_of

NAMELESS = "An organizer"


def pack(league: League) -> dict[str, Any]:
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


def _league(league: League) -> dict[str, Any]:
    collection = collection_of(league)
    return {
        "name": league.name,
        "created": league.created.isoformat(),
        "columns": league.columns,
        "mapping": league.mapping,
        "share_full_names": league.share_full_names,
        "divisions": [_division(division) for division in league.divisions.all()],
        "releases": [
            {"number": release.number, "divisions": release.divisions} | _made(release)
            for release in league.releases.select_related("author").order_by("number")
        ],
        "collection": {
            "last_day": collection.last_day and collection.last_day.isoformat(),
            "zone": collection.zone,
            "closed": collection.closed,
            "lowest": number_text(collection.lowest),
            "highest": number_text(collection.highest),
            "email_column": collection.email_column,
        },
        "links": [_link(link) for link in league.links.filter(team__binned=None)],
    }


def _made(row: Draft | Edit | Release) -> dict[str, Any]:
    """An author goes by name. An account's address never leaves the site."""
    name = row.author.get_full_name()[:150] if row.author else None
    return {
        "created": row.created.isoformat(),
        "author": NAMELESS if name == "" or "@" in (name or "") else name,
    }


def _division(division: Division) -> dict[str, Any]:
    requests = OpenRequest.objects.filter(participant__division=division)
    return {
        "key": division.pk,
        "inputs": to_json(division_record(division, withdrawn=True)),
        "withdrawn": list(division.participants.filter(withdrawn=True).values_list("pk", flat=True)),
        "imported_teams": list(division.teams.values_list("pk", "imported")),
        "imported_participants": list(division.participants.values_list("pk", "imported")),
        "requests": [
            {"key": row.pop("pk"), **row}  # type: ignore[misc]
            for row in requests.values("pk", "participant", "kind", "text", "suggestion")
        ],
        "drafts": [
            _draft(draft) | {"working": draft.pk == division.working_draft_id}
            for draft in division.drafts.select_related("author").order_by("pk")
        ],
    }


def _draft(draft: Draft) -> dict[str, Any]:
    """Slow verdicts stay behind: a badge is only ever shown by the installation that checked it."""
    fields = ("name", "method", "seed", "options", "inputs", "notes", "version")
    return {
        **{field: getattr(draft, field) for field in fields},
        "placed": list(draft.placements.order_by("pk").values_list("participant", "team_key", "pinned")),
        "edits": [
            {"action": edit.action, "moves": edit.moves, "pins": edit.pins} | _made(edit)
            for edit in draft.edits.select_related("author")
        ],
        **_made(draft),
    }


def _link(link: Link) -> dict[str, Any]:
    return {
        "team": link.team_id,
        "participant": link.participant_id,
        "wish": link.wish_id,
        "request": link.request_id,
        "revoked": link.token is None,
        "email": link.email,
        "answered": link.answered and link.answered.isoformat(),
        "friend": link.friend,
    }
