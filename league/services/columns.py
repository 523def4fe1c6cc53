"""Adding, renaming and deleting the columns that a league keeps about its players.

A column's name is its identity, so a change goes to every place that holds it, drafts and releases included.
"""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from league.models import Collection, Division, Draft, League, Participant, Rule, Run
from league.records import DivisionRecord
from league.records.meanings import HEADERS, Meaning
from league.records.stored import load_division
from league.services.deleting.erasure import wipe_free_space
from league.services.league.edit import check_unused
from league.services.league.store import lock_league, meanings_of
from league.services.uploads.snapshot import SavedMapping, column_field

# Downloads have columns of their own with these names.
RESERVED = ("Player", "ID", "Rating", "Team", "Division")


def _refresh(league: League) -> None:
    lock_league(league.pk)
    league.refresh_from_db(fields=["columns", "mapping", "contact_columns"])


@transaction.atomic
def add_column(league: League, column: str) -> None:
    _refresh(league)
    check_unused([column], [*league.columns, *RESERVED], "column")
    memory = SavedMapping.load(league.mapping)
    memory.add_column(column)
    league.columns, league.mapping = [*league.columns, column], vars(memory)
    league.save(update_fields=["columns", "mapping"])
    for meaning in (meaning for meaning, header in HEADERS.items() if header.casefold() == column.casefold()):
        set_meaning(league, column, meaning)


@transaction.atomic
def set_meaning(league: League, column: str, meaning: Meaning | None) -> None:
    """Say what a column's answers mean, for later uploads too. None makes it a plain column."""
    _refresh(league)
    _check_exists(league, column)
    meanings = meanings_of(league)
    if meanings.pop(column, None) != meaning:
        memory = SavedMapping.load(league.mapping)
        memory.replace_column(column, column, meaning or "")
        league.mapping = vars(memory)
        league.save(update_fields=["mapping"])
        Division.with_binned.filter(league=league).update(
            meanings=meanings | ({column: meaning} if meaning else {})
        )


@transaction.atomic
def rename_column(league: League, old: str, new: str) -> None:
    """Later uploads fill it under either name."""
    _refresh(league)
    if new != old:
        check_unused([new], [*(column for column in league.columns if column != old), *RESERVED], "column")
    _replace(league, old, new)


@transaction.atomic
def change_column(league: League, old: str, new: str, meaning: str | None) -> None:
    """With `meaning` None that stays as it is. Anything but a `Meaning` makes it a plain column."""
    rename_column(league, old, new)
    if meaning is not None:
        set_meaning(league, new, Meaning(meaning) if meaning in list(Meaning) else None)


@transaction.atomic
def delete_column(league: League, column: str) -> None:
    """Erase it, with the rules that use it. Later uploads leave it out unless told otherwise."""
    _refresh(league)
    _replace(league, column, None)
    transaction.on_commit(wipe_free_space)


def _check_exists(league: League, column: str) -> None:
    if column not in league.columns:
        raise ValidationError(
            f"There is no longer a column called {column}. Someone else may have changed it."
        )


def _replace(league: League, old: str, new: str | None) -> None:
    _check_exists(league, old)
    if new == old:
        return
    runs = Run.objects.filter(division__league=league)
    if runs.filter(kind=Run.Kind.MAKE, status__in=Run.OPEN).exists():
        # Their draft would be saved with the column as it was.
        raise ValidationError("Teams are being made just now. Try again when they are ready.")
    # A failed run's message may name the column, and a check may count on its rules.
    runs.exclude(kind=Run.Kind.MAKE, status=Run.Status.DONE).delete()
    memory = SavedMapping.load(league.mapping)
    meanings = meanings_of(league)
    memory.replace_column(old, new, meanings.get(old, ""))
    Division.with_binned.filter(league=league).update(meanings=_rekeyed(meanings, old, new))
    league.columns, league.mapping = list(_rekeyed(dict.fromkeys(league.columns), old, new)), vars(memory)
    league.contact_columns = list(_rekeyed(dict.fromkeys(league.contact_columns), old, new))
    league.save(update_fields=["columns", "mapping", "contact_columns"])
    Collection.objects.filter(league=league, email_column=old).update(email_column=new or "")
    rules = Rule.objects.filter(division__league=league, column=old)
    if new:
        rules.update(column=new)
    else:
        rules.delete()
    _replace_for_players(league, old, new)
    _replace_in_rosters(league, old, new)


def _replace_for_players(league: League, old: str, new: str | None) -> None:
    players = list(Participant.objects.filter(division__league=league).only("attributes", "imported"))
    for player in players:
        player.attributes = _rekeyed(player.attributes, old, new)
        player.imported = _rekeyed(player.imported, column_field(old), new and column_field(new))
    Participant.objects.bulk_update(players, ["attributes", "imported"], batch_size=200)


def _replace_in_rosters(league: League, old: str, new: str | None) -> None:
    for draft in Draft.with_binned.filter(division__league=league).select_for_update(of=["self"]):
        before = load_division(draft.inputs)
        after = _replaced_in(before, old, new)
        if after != before:
            if after.rules != before.rules:
                draft.slow_verdicts, draft.slow_fingerprint = {}, ""
            draft.save_inputs(after)
    for release in league.releases.all():
        release.save_rosters(
            [replace(roster, inputs=_replaced_in(roster.inputs, old, new)) for roster in release.rosters]
        )


def _replaced_in(record: DivisionRecord, old: str, new: str | None) -> DivisionRecord:
    players = [
        replace(player, attributes=_rekeyed(player.attributes, old, new)) for player in record.participants
    ]
    if new is None:
        rules = [rule for rule in record.rules if rule.column != old]
    else:
        rules = [replace(rule, column=new) if rule.column == old else rule for rule in record.rules]
    return replace(record, participants=players, rules=rules, meanings=_rekeyed(record.meanings, old, new))


def _rekeyed(fields: dict[str, Any], old: str, new: str | None) -> dict[str, Any]:
    """With the key `old` renamed in its place, or left out where `new` is None."""
    if new is None:
        return {key: value for key, value in fields.items() if key != old}
    return {new if key == old else key: value for key, value in fields.items()}
