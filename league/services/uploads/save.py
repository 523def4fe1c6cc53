"""Writing a merged league back: only the rows that differ, so that drafts and links keep their references."""

from dataclasses import replace
from itertools import count
from typing import Any

from django.db.models import Max

from league.models import Division, League, OpenRequest, Participant, Ranking, Rule, Team, Valuation
from league.records import DivisionRecord
from league.records.types import DIVISION_FIELDS, PARTICIPANT_FIELDS, TEAM_FIELDS, values_of
from league.services.league.store import save_preferences, save_rules
from league.services.uploads.snapshot import LeagueSnapshot, UnmatchedRequest

_BATCH = 500


def save_state(league: League, before: LeagueSnapshot, after: LeagueSnapshot) -> None:
    """Within the transaction, and under the lock, in which `before` was loaded."""
    league.columns, league.mapping = after.record.columns, vars(after.memory)
    league.save(update_fields=["columns", "mapping"])
    divisions = _save_divisions(league, after.record.divisions)
    team_ids = _save_rows(Team, _team_rows(after, divisions), league)
    ids = _save_rows(Participant, _participant_rows(after, divisions), league)
    Participant.objects.filter(division__league=league, withdrawn=False, waiting=True).update(waiting=False)
    _save_preferences(before, after, ids, team_ids)
    held = {division.name: division.rules for division in before.record.divisions}
    for record in after.record.divisions:
        old, new = set(held.get(record.name, [])), set(record.rules)
        Rule.objects.filter(pk__in=[rule.key or 0 for rule in old - new]).delete()
        save_rules(divisions[record.name], [rule for rule in record.rules if rule not in old], ids, team_ids)
    _save_waiting(league, before, after, ids)
    if len(divisions) > 1:
        league.divisions.filter(name="", participants=None, teams=None, drafts=None).delete()


def _save_divisions(league: League, records: list[DivisionRecord]) -> dict[str, Division]:
    divisions = {division.name: division for division in league.divisions.all()}
    positions = count(max((division.position for division in divisions.values()), default=-1) + 1)
    for record in records:
        if record.name not in divisions:
            divisions[record.name] = league.divisions.create(name=record.name, position=next(positions))
        league.divisions.filter(pk=divisions[record.name].pk).update(**values_of(record, DIVISION_FIELDS))
    return divisions


def _team_rows(state: LeagueSnapshot, divisions: dict[str, Division]) -> dict[int, dict[str, Any]]:
    return {
        team.key: values_of(team, TEAM_FIELDS)
        | {"division_id": divisions[division.name].pk, "imported": state.said_of_teams[team.key].dump()}
        for division in state.record.divisions
        for team in division.teams
    }


def _participant_rows(state: LeagueSnapshot, divisions: dict[str, Division]) -> dict[int, dict[str, Any]]:
    return {
        player.key: values_of(player, PARTICIPANT_FIELDS)
        | {
            "division_id": divisions[division.name].pk,
            "withdrawn": player.key in state.withdrawn,
            "imported": state.said[player.key].dump(),
        }
        for division in state.record.divisions
        for player in division.participants
    }


def _save_rows(model: Any, rows: dict[int, dict[str, Any]], league: League) -> dict[int, int]:
    """Returns the primary key of each record key. Rows that are new to a division go at its end."""
    held = model.objects.filter(division__league=league)
    positions = count((held.aggregate(last=Max("position"))["last"] or 0) + 1)
    stored = {row["id"]: row for row in held.values()}
    new = {}
    for key, fields in rows.items():
        if key not in stored:
            new[key] = model(**fields, position=next(positions))
        elif differing := {name: value for name, value in fields.items() if stored[key][name] != value}:
            moved = {"position": next(positions)} if "division_id" in differing else {}
            model.objects.filter(pk=key).update(**differing, **moved)
    model.objects.bulk_create(new.values(), batch_size=_BATCH)
    return {key: new[key].pk if key in new else key for key in rows}


def _save_preferences(
    before: LeagueSnapshot, after: LeagueSnapshot, ids: dict[int, int], team_ids: dict[int, int]
) -> None:
    """Cell by cell, so that a rating which a coach saves meanwhile is not written over with an older one."""
    old = {player.key: player for division in before.record.divisions for player in division.participants}
    fresh = []
    players = [player for division in after.record.divisions for player in division.participants]
    for player in players:
        if was := old.get(player.key):
            differing = {
                key for key in {*was.values, *player.values} if was.values.get(key) != player.values.get(key)
            }
            if differing:
                teams = [team_ids[key] for key in differing]
                Valuation.objects.filter(participant=player.key, team__in=teams).delete()
            if player.ranks != was.ranks:
                Ranking.objects.filter(participant=player.key).delete()
            values = {key: value for key, value in player.values.items() if key in differing}
            player = replace(player, values=values, ranks={} if player.ranks == was.ranks else player.ranks)
        fresh.append(player)
    for start in range(0, len(fresh), _BATCH):
        save_preferences(fresh[start : start + _BATCH], ids, team_ids)


def _save_waiting(league: League, before: LeagueSnapshot, after: LeagueSnapshot, ids: dict[int, int]) -> None:
    def suggested(unmatched: UnmatchedRequest) -> int | None:
        return None if (key := after.waiting[unmatched]) is None else ids.get(key)

    for request in OpenRequest.objects.filter(participant__division__league=league):
        unmatched = UnmatchedRequest(request.participant_id, request.kind, request.text)
        if unmatched in before.waiting and unmatched not in after.waiting:
            request.delete()
        elif unmatched in after.waiting and request.suggestion_id != suggested(unmatched):
            OpenRequest.objects.filter(pk=request.pk).update(suggestion=suggested(unmatched))
    OpenRequest.objects.bulk_create(
        OpenRequest(
            participant_id=ids[unmatched.participant],
            kind=unmatched.kind,
            text=unmatched.text,
            suggestion_id=suggested(unmatched),
        )
        for unmatched in after.waiting
        if unmatched not in before.waiting
    )
