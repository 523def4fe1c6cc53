"""Leagues to and from plain records."""

from collections.abc import Iterable
from dataclasses import replace

from django.db import connection, transaction

from league.models import Division, Draft, League, Participant, Ranking, Rule, Team, User, Valuation
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.records.meanings import Meaning
from league.records.types import DIVISION_FIELDS, PARTICIPANT_FIELDS, TEAM_FIELDS, values_of


def division_record(
    division: Division, *, withdrawn: bool = False, coach: int | None = None
) -> DivisionRecord:
    """The division as it is now, in five queries. Withdrawn participants are left out unless asked for.

    Given a team's key as `coach`, it has no other team's ratings and no choices.
    """
    teams = [TeamRecord(*row) for row in division.teams.values_list("id", *TEAM_FIELDS)]
    team_keys = {team.key for team in teams}
    rows = division.participants.all() if withdrawn else division.participants.filter(withdrawn=False)
    participants = {
        key: ParticipantRecord(key, **dict(zip(PARTICIPANT_FIELDS, values, strict=True)))
        for key, *values in rows.values_list("id", *PARTICIPANT_FIELDS)
    }
    # Someone may add a team or a participant between these queries, so each row is checked against the lists.
    valuations = Valuation.objects.filter(team__in=team_keys if coach is None else [coach])
    for who, team, value in valuations.values_list("participant", "team", "value"):
        if who in participants:
            participants[who].values[team] = value
    rankings = Ranking.objects.filter(team__in=team_keys if coach is None else [])
    for who, team, rank in rankings.values_list("participant", "team", "rank"):
        if who in participants:
            participants[who].ranks[team] = rank
    rules = [
        RuleRecord(RuleKind(kind), who, other, team, column, category, key, limit)
        for key, kind, who, other, team, column, category, limit in division.rules.values_list(
            "id", "kind", "participant", "other", "team", "column", "category", "limit"
        )
        if all(named is None or named in participants for named in (who, other))
        and (team is None or team in team_keys)
    ]
    meanings = {column: Meaning(meaning) for column, meaning in division.meanings.items()}
    return DivisionRecord(
        teams=teams,
        participants=list(participants.values()),
        rules=rules,
        **values_of(division, DIVISION_FIELDS) | {"meanings": meanings},
    )


def meanings_of(league: League) -> dict[str, Meaning]:
    stored = league.divisions.values_list("meanings", flat=True).first() or {}
    return {column: Meaning(meaning) for column, meaning in stored.items()}


def league_record(league: League, *, withdrawn: bool = False) -> LeagueRecord:
    divisions = [division_record(division, withdrawn=withdrawn) for division in league.divisions.all()]
    return LeagueRecord(divisions, list(league.columns))


@transaction.atomic
def create_league(owner: User, name: str, record: LeagueRecord | None = None) -> League:
    """A new league holding the record. With none, it has one empty division."""
    record = record or LeagueRecord()
    league = League.objects.create(owner=owner, name=name, columns=record.columns)
    for position, division in enumerate(record.divisions or [DivisionRecord()]):
        create_division(league, division, position)
    return league


def create_division(league: League, record: DivisionRecord, position: int) -> Division:
    division = league.divisions.create(position=position, **values_of(record, DIVISION_FIELDS))
    teams = Team.objects.bulk_create(
        Team(division=division, position=place, **values_of(team, TEAM_FIELDS))
        for place, team in enumerate(record.teams)
    )
    participants = Participant.objects.bulk_create(
        Participant(division=division, position=place, **values_of(player, PARTICIPANT_FIELDS))
        for place, player in enumerate(record.participants)
    )
    team_ids = {team.key: row.pk for team, row in zip(record.teams, teams, strict=True)}
    ids = {player.key: row.pk for player, row in zip(record.participants, participants, strict=True)}
    save_preferences(record.participants, ids, team_ids)
    save_rules(division, record.rules, ids, team_ids)
    return division


def save_preferences(
    participants: Iterable[ParticipantRecord], ids: dict[int, int], team_ids: dict[int, int]
) -> None:
    """Add the records' ratings and ranks. `ids` and `team_ids` lead from record keys to primary keys."""
    participants = list(participants)
    # There can be a million of these, and building model objects would hold the write lock ten times as long.
    with connection.cursor() as cursor:
        for model, column, field in ((Valuation, "value", "values"), (Ranking, "rank", "ranks")):
            table = model._meta.db_table
            cursor.executemany(
                f'INSERT INTO "{table}" (participant_id, team_id, "{column}") VALUES (%s, %s, %s)',
                [
                    (ids[player.key], team_ids[team], number)
                    for player in participants
                    for team, number in getattr(player, field).items()
                ],
            )


def save_rules(
    division: Division, rules: Iterable[RuleRecord], ids: dict[int, int], team_ids: dict[int, int]
) -> None:
    def with_primary_keys(rule: RuleRecord) -> RuleRecord:
        return replace(
            rule,
            participant=None if rule.participant is None else ids[rule.participant],
            other=None if rule.other is None else ids[rule.other],
            team=None if rule.team is None else team_ids[rule.team],
        )

    Rule.objects.bulk_create(rule_row(division, with_primary_keys(rule)) for rule in dict.fromkeys(rules))


def rule_row(division: Division, rule: RuleRecord) -> Rule:
    """The unsaved row for a record whose keys are primary keys."""
    return Rule(
        division=division,
        kind=rule.kind.value,
        participant_id=rule.participant,
        other_id=rule.other,
        team_id=rule.team,
        column=rule.column,
        category=rule.category,
        limit=rule.limit,
    )


def league_id_of(thing: League | Division | Team | Draft) -> int:
    scope = thing.division if isinstance(thing, Team | Draft) else thing
    return scope.league_id if isinstance(scope, Division) else scope.pk


def lock_league(league_id: int) -> None:
    """Within a transaction, wait for others who change several parts of the league at once.

    SQLite needs no more than its immediate transaction; PostgreSQL takes a row lock.
    """
    list(League.with_binned.select_for_update(no_key=True).filter(pk=league_id).values_list("pk"))
