"""Publishing: what stands to be published, freezing it, and what families see of it."""

import hashlib
import secrets
from collections import Counter
from collections.abc import Sequence

from django.db import transaction

from league.models import League, Release, User
from league.records.stored import PublishedRoster, dump_rosters
from league.services.drafts.store import OpenDraft, working_drafts
from league.services.league.store import lock_league
from league.services.links.manage import close_links
from league.services.releases.readiness import Readiness, readiness


class NotAsSeen(Exception):
    """The drafts, or the warnings about them, have changed since the organizer looked at them."""


def state_of(standing: Sequence[Readiness], latest: Release | None) -> str:
    """Names the rosters and their warnings, so that nothing goes out that the organizer has not seen."""
    rosters = [
        (
            row.opened.draft.pk,
            row.opened.fingerprint,
            row.opened.problem.names,
            row.opened.problem.division.teams,
        )
        for row in standing
        if row.opened
    ]
    warnings = [(row.division.pk, row.changes, row.open_requests) for row in standing]
    return hashlib.sha256(repr((rosters, warnings, latest and latest.number)).encode()).hexdigest()


def listed_twice(drafts: Sequence[OpenDraft]) -> list[str]:
    """Those who changed division, and are still in the old one's draft as well."""
    counts = Counter(who for opened in drafts for who in opened.placed)
    names = {player.key: player.name for opened in drafts for player in opened.problem.division.participants}
    return [names[who] for who, times in counts.items() if times > 1]


def contents(drafts: Sequence[OpenDraft]) -> list[PublishedRoster]:
    return [
        PublishedRoster(opened.draft.division_id, opened.problem.division, list(opened.placed.items()))
        for opened in drafts
    ]


def publish(league: League, author: User, seen: str) -> Release:
    drafts = working_drafts(league)
    with transaction.atomic():
        lock_league(league.pk)
        latest = league.releases.defer("divisions").first()
        # An edit or an erasure since the drafts were read has raised a version.
        versions = league.divisions.exclude(working_draft=None).values_list(
            "working_draft", "working_draft__version"
        )
        if not drafts or listed_twice(drafts) or state_of(readiness(league, drafts), latest) != seen:
            raise NotAsSeen
        if set(versions) != {(opened.draft.pk, opened.draft.version) for opened in drafts}:
            raise NotAsSeen
        release = league.releases.create(
            number=latest.number + 1 if latest else 1, divisions=dump_rosters(contents(drafts)), author=author
        )
        if latest is None:
            renew_link(league)
        close_links(league)
    return release


def renew_link(league: League) -> None:
    league.share_token = secrets.token_urlsafe(24)
    league.save(update_fields=["share_token"])


def revoke_link(league: League) -> None:
    league.share_token = None
    league.save(update_fields=["share_token"])


def show_full_names(league: League, full: bool) -> None:
    league.share_full_names = full
    league.save(update_fields=["share_full_names"])
