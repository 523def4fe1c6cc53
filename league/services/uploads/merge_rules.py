"""Merging friend requests and players' rules. Only a cell that differs from the last upload changes anything,
so a rule that the organizer added, removed or settled stays as the organizer left it."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from league.importer.common import roles
from league.importer.common.existing_league import request_key
from league.importer.common.text import plain_words, quoted
from league.importer.details.player_rules import Request
from league.importer.players.name_lookup import Matcher
from league.importer.result import ImportedLeague
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.rule_kinds import RULES
from league.services.uploads.diff import UploadDiff
from league.services.uploads.snapshot import LeagueSnapshot, UnmatchedRequest

_KINDS = roles.PLAYER_RULES | roles.TEAM_RULES


def merge_requests(
    state: LeagueSnapshot, reading: ImportedLeague, changes: UploadDiff, label: Callable[[int], str]
) -> None:
    rules = _Rules(state, reading, changes, label)
    cells: dict[tuple[int, RuleKind, str], dict[str, Request]] = {}
    columns = {sheet: sheet.having(*_KINDS) for sheet in reading.sheets}
    for person in reading.people:
        if person.out:
            continue
        for column in [column for row in person.rows for column in columns[row.sheet]]:
            kind = _KINDS[column.role]
            # A lock to several teams is a ban on the others.
            for made in (kind, RuleKind.BAN) if kind == RuleKind.LOCK else (kind,):
                cells[person.record.key, made, plain_words(column.header)] = {}
    for request in reading.requests:
        cell = cells[request.participant, request.kind, plain_words(request.column)]
        cell[request_key(request.kind, request.text)] = request
    for (key, kind, header), requests in cells.items():
        rules.merge_cell(key, kind, f"{kind} {header}", requests)
    rules.finish()


def _either_way(rule: RuleRecord) -> set[RuleRecord]:
    if RULES[rule.kind].either_way:
        return {rule, replace(rule, participant=rule.other, other=rule.participant)}
    return {rule}


class _Rules:
    def __init__(
        self, state: LeagueSnapshot, reading: ImportedLeague, changes: UploadDiff, label: Callable[[int], str]
    ) -> None:
        self.state, self.changes, self.label = state, changes, label
        divisions = state.record.divisions
        self.homes = {player.key: division for division in divisions for player in division.participants}
        self.names = {player.key: player.name for division in divisions for player in division.participants}
        self.teams = {team.key: (team.name, division) for division in divisions for team in division.teams}
        self.rules = {
            rule: division
            for division in divisions
            for rule in division.rules
            if rule.participant is not None
        }
        self.locks = {rule.participant: rule for rule in self.rules if rule.kind == RuleKind.LOCK}
        self.keys = {said.mark: key for key, said in [*state.said.items(), *state.said_of_teams.items()]}
        self.wanted = {
            rule for request in reading.requests if request.rule for rule in _either_way(request.rule)
        }
        self.new = {person.record.key for person in reading.people if person.before is None}
        self.open = {
            (waiting.participant, request_key(waiting.kind, waiting.text)): waiting
            for waiting in state.waiting
        }
        self.older = list(state.waiting)

    def say(self, key: int, line: str) -> None:
        if key not in self.new:
            self.changes.say(self.label(key), line)

    def words(self, rule: RuleRecord) -> str:
        name = self.teams[rule.team][0] if rule.team is not None else self.names[rule.other or 0]
        return f"{RULES[rule.kind].told} {name}"

    def merge_cell(self, key: int, kind: RuleKind, column: str, requests: dict[str, Request]) -> None:
        said = self.state.said[key]
        before, after = said.requests.pop(column, {}), {}
        for text in sorted(before.keys() - requests.keys()):
            self.drop(key, kind, text, before[text])
        for text, request in requests.items():
            is_open = (key, text) in self.open
            after[text] = before[text] if text in before and not is_open else self.add(request, text)
        if after:
            said.requests[column] = after

    def drop(self, key: int, kind: RuleKind, text: str, mark: str) -> None:
        if waiting := self.open.pop((key, text), None):
            del self.state.waiting[waiting]
            self.say(key, f"no longer {RULES[kind].told} {quoted(waiting.text)}")
        if (target := self.keys.get(mark)) is not None:
            about_team = kind in roles.TEAM_RULES.values()
            rule = RuleRecord(kind, key, team=target) if about_team else RuleRecord(kind, key, target)
            for held in _either_way(rule) - self.wanted:
                if self.rules.pop(held, None):
                    self.say(key, f"no longer {self.words(rule)}")

    def add(self, request: Request, text: str) -> str:
        """Returns the mark of the player or team, or nothing if the request stays open."""
        key, rule = request.participant, request.rule
        if request.team is not None:
            home: DivisionRecord | None = self.teams[request.team][1]
        else:
            home = None if request.other is None else self.homes.get(request.other)
        if rule is None or home is not self.homes[key]:
            if (key, text) not in self.open:
                self.open[key, text] = UnmatchedRequest(key, request.kind.value, request.text)
                self.say(key, f"{RULES[request.kind].told} {quoted(request.text)} (not matched yet)")
            suggestion = request.suggestion if rule is None else request.other
            self.state.waiting[self.open[key, text]] = suggestion if suggestion in self.homes else None
            return ""
        if waiting := self.open.pop((key, text), None):
            del self.state.waiting[waiting]
        if not _either_way(rule) & self.rules.keys() and self.may_add(key, rule):
            self.rules[rule] = self.homes[key]
            self.say(key, self.words(rule))
        if request.team is not None:
            return self.state.said_of_teams[request.team].mark
        return self.state.said[request.other or 0].mark

    def may_add(self, key: int, rule: RuleRecord) -> bool:
        """A player has one lock, and the organizer's own comes first."""
        own = self.locks.get(key)
        if rule.kind != RuleKind.LOCK or own is None or own not in self.rules:
            return True
        if self.changes.decide(self.label(key), "the rule", self.words(own), self.words(rule), edited=True):
            return bool(self.rules.pop(own))
        return False

    def finish(self) -> None:
        by_division = defaultdict(list)
        for rule, division in self.rules.items():
            by_division[division.name].append(rule)
        for division in self.state.record.divisions:
            spreads = [rule for rule in division.rules if rule.participant is None]
            division.rules = spreads + by_division[division.name]
            if self.older:
                newcomers = Matcher(player for player in division.participants if player.key in self.new)
                self.suggest_newcomers(division.name, newcomers)

    def suggest_newcomers(self, division: str, newcomers: Matcher) -> None:
        """The friend who was not registered may have signed up since."""
        for request in self.older:
            lacks_suggestion = request in self.state.waiting and self.state.waiting[request] is None
            if lacks_suggestion and self.homes[request.participant].name == division:
                match = newcomers.match(request.text)
                self.state.waiting[request] = match.suggestion if match.sure is None else match.sure
