"""Accepting, declining and taking back proposals."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.db import transaction

from league.models import Division, League, Participant
from league.proposals import DECLINED, Standing, proposals_for, set_option
from league.proposals.scripts import share_columns
from league.records import DivisionRecord, ParticipantRecord
from league.services.league.store import league_record, lock_league
from league.services.uploads.save import save_state
from league.services.uploads.snapshot import LeagueSnapshot, SavedMapping, load_state

TAKE_BACK = "back"
GONE = "The league has changed, so that is no longer proposed. Here is the list as it is now."


def proposals_of(league: League, divisions: list[DivisionRecord] | None = None) -> list[Standing]:
    """A caller who has the `divisions`' records at hand may pass them."""
    return proposals_for(
        divisions or league_record(league).divisions, SavedMapping.load(league.mapping).answers
    )


def unanswered(league: League, divisions: list[DivisionRecord] | None = None) -> list[Standing]:
    return [standing for standing in proposals_of(league, divisions) if not standing.is_answered]


def unanswered_in(division: Division, record: DivisionRecord) -> list[Standing]:
    """One division's. Of the other divisions only the players' names matter, so no more is loaded."""
    others = {
        part.pk: DivisionRecord(part.name) for part in division.league.divisions.exclude(pk=division.pk)
    }
    players = Participant.objects.filter(division__in=others, withdrawn=False)
    for key, name, part in players.values_list("pk", "name", "division"):
        others[part].participants.append(ParticipantRecord(key, name))
    return [one for one in unanswered(division.league, [*others.values(), record]) if one.division is record]


def answer(league: League, proposal_id: str, given: str) -> None:
    """`given` is an option's number, `DECLINED` or `TAKE_BACK`. It replaces any earlier answer."""
    with _changing(league) as (state, standings):
        standing = next((one for one in standings if one.proposal.id == proposal_id), None)
        options = dict(enumerate(standing.proposal.options, 1)) if standing else {}
        if standing is None or given not in (DECLINED, TAKE_BACK, *map(str, options)):
            raise ValidationError(GONE)
        if standing.accepted:
            set_option(standing.division, standing.accepted, False)
        if given.isdecimal():
            set_option(standing.division, options[int(given)], True)
        state.memory.answers[proposal_id] = given
        if given == TAKE_BACK:
            del state.memory.answers[proposal_id]


def accept_clear(league: League, shown: Collection[str]) -> int:
    """Accept those of the proposals on the page that are still clear and open. Returns how many."""
    with _changing(league) as (state, standings):
        chosen = [
            one
            for one in standings
            if one.proposal.is_clear and not one.is_answered and one.proposal.id in shown
        ]
        for standing in chosen:
            set_option(standing.division, standing.proposal.options[0], True)
            state.memory.answers[standing.proposal.id] = "1"
        return len(chosen)


@contextmanager
def _changing(league: League) -> Iterator[tuple[LeagueSnapshot, list[Standing]]]:
    """The standings' divisions may be changed.

    They lack the withdrawn players, whose rules stay as they are.
    """
    with transaction.atomic():
        lock_league(league.pk)
        league.refresh_from_db()
        before = load_state(league)
        state = before.copy()
        divisions = state.record.divisions
        playing = [
            part.only({player.key for player in part.participants} - state.withdrawn) for part in divisions
        ]
        idle = [set(whole.rules) - set(part.rules) for whole, part in zip(divisions, playing, strict=True)]
        yield state, proposals_for(playing, state.memory.answers)
        for whole, part, rules in zip(divisions, playing, idle, strict=True):
            whole.rules, whole.teams, whole.meanings = [*rules, *part.rules], part.teams, part.meanings
        share_columns(state.record)
        save_state(league, before, state)
