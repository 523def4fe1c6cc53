"""Coaches whose ratings do not go with the others', who are asked about before teams are made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.db import transaction

from league.importer.common.findings import question_id
from league.models import League, Valuation
from league.records import DivisionRecord, TeamRecord
from league.records.raters import REMEDIES, OddRater, odd_coaches, question_about, team_of
from league.services.league.store import lock_league
from league.services.uploads.snapshot import SavedMapping


@dataclass(frozen=True)
class DoubtedCoach:
    division: DivisionRecord
    team: TeamRecord
    odd: OddRater[int]

    @property
    def question(self) -> str:
        return question_id(question_about(self.division.name, self.team.name, self.odd.kind))


def doubted_coaches(league: League, divisions: Iterable[DivisionRecord]) -> list[DoubtedCoach]:
    """Less those whose ratings the organizer has already chosen to keep."""
    answers = SavedMapping.load(league.mapping).answers
    found = [
        DoubtedCoach(division, team_of(division, odd), odd)
        for division in divisions
        for odd in odd_coaches(division)
        if odd.kind in REMEDIES
    ]
    return [coach for coach in found if answers.get(coach.question) != "keep"]


@transaction.atomic
def settle_coaches(league: League, coaches: Iterable[DoubtedCoach], answers: Mapping[int, str]) -> None:
    """Mend or keep each one's ratings, as `answers` says by team key. A later upload will do the same."""
    lock_league(league.pk)
    league.refresh_from_db(fields=["mapping"])
    memory = SavedMapping.load(league.mapping)
    for coach in (coach for coach in coaches if answers.get(coach.team.key)):
        memory.answers[coach.question] = answers[coach.team.key]
        if answers[coach.team.key] == "mend":
            _mend(coach)
    league.mapping = vars(memory)
    league.save(update_fields=["mapping"])


def _mend(coach: DoubtedCoach) -> None:
    rows = list(Valuation.objects.filter(team=coach.team.key))
    seen = {player.key: player.values.get(coach.team.key) for player in coach.division.participants}
    if any(seen.get(row.participant_id, row.value) != row.value for row in rows):
        return  # Someone has just changed them, perhaps by this same answer.
    mended = [(row.participant_id, coach.odd.mended(row.value)) for row in rows]
    Valuation.objects.filter(team=coach.team.key).delete()
    Valuation.objects.bulk_create(
        Valuation(team_id=coach.team.key, participant_id=who, value=value)
        for who, value in mended
        if value is not None
    )
