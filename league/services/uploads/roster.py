"""A roster made elsewhere, uploaded as a draft so that it can be audited."""

from dataclasses import dataclass, field, replace

from django.db import transaction

from allocation import InvalidInstance
from league.importer import read_roster
from league.importer.common.findings import Finding
from league.importer.finished_roster import RosterReading
from league.models import Division, Draft, League, Upload
from league.records import DivisionRecord, LeagueRecord
from league.records.problem import build_problem
from league.services.drafts.store import save_draft
from league.services.league.store import league_record, lock_league
from league.services.uploads.storage import UploadGone, discard, opened

# A draft can hold teams that its league does not. Their keys start here, clear of any primary key.
_DRAFT_ONLY = 10**12


@dataclass
class RosterPreview:
    """`divisions` has each division that the roster covers, with only the players whom it places."""

    reading: RosterReading
    before: LeagueRecord
    divisions: list[DivisionRecord] = field(default_factory=list)


def preview_roster(upload: Upload, league: League) -> RosterPreview:
    before = league_record(league)
    with opened(upload) as sources:
        reading = read_roster(sources[0], before, answers=upload.answers)
    seen = RosterPreview(reading, before)
    for division in reading.league.divisions:
        participants = [player for player in division.participants if player.key in reading.placed]
        keys = {None, *(player.key for player in participants)}
        rules = [rule for rule in division.rules if {rule.participant, rule.other} <= keys]
        if participants:
            seen.divisions.append(replace(division, participants=participants, rules=rules))
            try:
                build_problem(seen.divisions[-1])
            except InvalidInstance as error:
                reading.findings.insert(0, Finding("error", str(error)))
    if reading.ok and not seen.divisions:
        reading.findings.insert(0, Finding("error", "The roster places none of this league's players."))
    return seen


@transaction.atomic
def apply_roster(upload: Upload, league: League, seen: RosterPreview) -> list[Draft]:
    """No drafts, and nothing changed, if the roster has problems or the league has changed meanwhile."""
    lock_league(league.pk)
    if not seen.reading.ok or league_record(league) != seen.before:
        return []
    if not discard(Upload.objects.filter(pk=upload.pk)):
        raise UploadGone
    drafts = []
    for record in seen.divisions:
        division = league.divisions.filter(name=record.name)[0]
        ids = _team_ids(division, record)
        record = replace(record, teams=[replace(team, key=ids[team.key]) for team in record.teams])
        placed = {player.key: ids[seen.reading.placed[player.key]] for player in record.participants}
        drafts.append(
            save_draft(division, record, placed, author=upload.owner, label="uploaded", working=False)
        )
    return drafts


def _team_ids(division: Division, record: DivisionRecord) -> dict[int, int]:
    """A division with no teams takes the roster's. One that has its own keeps them as they are."""
    own = set(division.teams.values_list("pk", flat=True))
    if own:
        return {team.key: team.key if team.key in own else _DRAFT_ONLY + team.key for team in record.teams}
    return {
        team.key: division.teams.create(name=team.name, position=place).pk
        for place, team in enumerate(record.teams)
    }
