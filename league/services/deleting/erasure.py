"""Deleting people for good: from the league, from every copy that it has made of them, and from the disk."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import OperationalError, connection, transaction
from django.db.models import QuerySet

from league.models import Division, Draft, League, OpenRequest, Participant, Release, Run, User
from league.records import DivisionRecord
from league.records.redact import REMOVED, Mentions, words_of
from league.records.stored import load_division
from league.services.accounts.users import former_author_prefix
from league.services.league.store import lock_league
from league.services.uploads import storage

logger = logging.getLogger(__name__)
# How long emptying the log waits for readers. Every writer waits meanwhile, so it is well under their
# patience.
READERS_SECONDS = 5


def delete_participant(participant: Participant) -> None:
    league = participant.division.league
    with _erasing(league):
        _erase(league, Participant.objects.filter(pk=participant.pk))


def check_not_last(division: Division) -> None:
    if not division.league.divisions.exclude(pk=division.pk).exists():
        raise ValidationError("This is all that the league has. To remove it, delete the league.")


def delete_division(division: Division) -> None:
    league = division.league
    with _erasing(league):
        check_not_last(division)
        for release in league.releases.all():
            release.save_rosters([roster for roster in release.rosters if roster.key != division.pk])
        _erase(league, division.participants.all())
        division.delete()


def delete_league(league: League) -> None:
    with _erasing(league):
        User.objects.filter(is_active=False, username__startswith=former_author_prefix(league)).delete()
        league.delete()


@transaction.atomic
def delete_account(user: User) -> None:
    """Of someone who owns no league, except in the bin."""
    for league in League.with_binned.filter(owner=user).exclude(binned=None):
        delete_league(league)
    storage.discard(user.uploads.all())
    user.delete()
    transaction.on_commit(wipe_free_space)


@contextmanager
def _erasing(league: League) -> Iterator[None]:
    with transaction.atomic():
        lock_league(league.pk)
        # A file that is waiting to be imported probably names them too.
        storage.discard(league.uploads.all())
        yield
        transaction.on_commit(wipe_free_space)


def wipe_free_space() -> None:
    """SQLite keeps deleted rows in the unused parts of its pages, and old pages in its write-ahead log."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return
    try:
        with connection.cursor() as cursor:
            cursor.execute("VACUUM")
        empty_log(READERS_SECONDS)
    except (OperationalError, sqlite3.OperationalError):
        logger.exception("Deleted data could not be wiped from the database's free space")


def empty_log(seconds: float = 0) -> None:
    """Empty SQLite's write-ahead log, unless someone who needs it is still reading after `seconds`."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return
    with closing(sqlite3.connect(connection.settings_dict["NAME"], timeout=seconds)) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _erase(league: League, leaving: QuerySet[Participant]) -> None:
    keys = set(leaving.values_list("pk", flat=True))
    staying = Participant.objects.filter(division__league=league).exclude(pk__in=keys)
    # A participant can change divisions, so any of the league's drafts may hold her, under any earlier name.
    drafts = list(Draft.with_binned.filter(division__league=league).select_for_update(of=["self"]))
    releases = list(league.releases.all())
    copies = [load_division(draft.inputs) for draft in drafts]
    copies += [roster.inputs for release in releases for roster in release.rosters]
    names = [player.name for record in copies for player in record.participants if player.key in keys]
    for player in leaving:
        names += [player.name, str(player.imported.get("name", ""))]
    names += [link.friend for link in league.links.filter(wish__other__in=keys) if " " in link.friend]
    mentions = Mentions(names, staying.values_list("name", flat=True))
    for draft in drafts:
        _erase_from_draft(draft, keys, mentions)
    for release in releases:
        _erase_from_release(release, keys, mentions)
    _erase_from_others(league, staying, keys, mentions)
    # A finished run's error and conflict describe the league as it was. One that is making teams from the
    # old list notices by itself, and one that is checking badges is asked for again by its page.
    runs = Run.objects.filter(division__league=league)
    runs.exclude(kind=Run.Kind.MAKE, status__in=(*Run.OPEN, Run.Status.DONE)).delete()
    leaving.delete()


def _without(record: DivisionRecord, keys: set[int], mentions: Mentions) -> DivisionRecord:
    participants = [
        replace(player, attributes=mentions.remove_within(player.attributes, shortest=2))
        for player in record.participants
        if player.key not in keys
    ]
    rules = [rule for rule in record.rules if not {rule.participant, rule.other} & keys]
    return replace(record, participants=participants, rules=rules)


def _erase_from_draft(draft: Draft, keys: set[int], mentions: Mentions) -> None:
    before = load_division(draft.inputs)
    after = _without(before, keys, mentions)
    if not after.participants:
        draft.delete()
    elif after != before:
        draft.notes, draft.slow_verdicts, draft.slow_fingerprint = [], {}, ""
        draft.save_inputs(after)
        # An edit that is left empty stays, because undo and redo count the lines of the history.
        for edit in draft.edits.all():
            if any(row[0] in keys for row in edit.moves + edit.pins):
                edit.moves = [move for move in edit.moves if move[0] not in keys]
                edit.pins = [pin for pin in edit.pins if pin[0] not in keys]
                edit.save(update_fields=["moves", "pins"])


def _erase_from_release(release: Release, keys: set[int], mentions: Mentions) -> None:
    rosters = release.rosters
    for roster in rosters:
        roster.inputs = _without(roster.inputs, keys, mentions)
        roster.placed = [(player, team) for player, team in roster.placed if player not in keys]
    release.save_rosters([roster for roster in rosters if roster.placed])


def _erase_from_others(
    league: League, staying: QuerySet[Participant], keys: set[int], mentions: Mentions
) -> None:
    """Other families wrote the name in their requests and notes."""
    for player in staying.select_for_update(of=["self"]):
        kept = mentions.remove_within([player.attributes, player.imported], shortest=2)
        if kept != [player.attributes, player.imported]:
            player.attributes, player.imported = kept
            player.save(update_fields=["attributes", "imported"])
    league.links.filter(wish__other__in=keys).update(friend="")
    league.links.filter(request__suggestion__in=keys).update(friend="")
    for link in league.links.exclude(friend=""):
        if mentions.remove(link.friend) != link.friend:
            league.links.filter(pk=link.pk).update(friend="")
    for request in OpenRequest.objects.filter(participant__in=staying):
        text = mentions.remove(request.text)
        was_only_the_name = text != request.text and not words_of(text.replace(REMOVED, ""))
        if request.suggestion_id in keys or was_only_the_name:
            request.delete()
        elif text != request.text:
            request.text = text
            request.save(update_fields=["text"])
