"""Merging what files say into a league: a three-way merge against what earlier files said.

A value that differs from the last upload's is the organizer's edit, and stays. An empty cell erases nothing.
"""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import reduce

from league.english import listing
from league.importer.common.roles import KEPT, ColumnRole, SheetKind
from league.importer.common.text import digest
from league.importer.players.divisions import division_key
from league.importer.players.join import Person
from league.importer.players.main_list import is_same_report, signature
from league.importer.result import ImportedLeague
from league.importer.tables.table import Sheet
from league.records import DivisionRecord, ParticipantRecord, TeamRecord
from league.records.fields import cell_text, number_text
from league.records.meanings import LABELS
from league.records.types import DIVISION_FIELDS, INHERITED_FIELDS, TEAM_FIELDS, values_of, with_rule
from league.services.uploads.diff import UploadDiff
from league.services.uploads.merge_rules import merge_requests
from league.services.uploads.snapshot import LastImported, LeagueSnapshot, column_field


def merge(
    state: LeagueSnapshot, reading: ImportedLeague, *, withdraw: bool | None = None, overwrite: bool = False
) -> tuple[LeagueSnapshot, UploadDiff]:
    """The league afterwards. With `withdraw` None, a newer full report withdraws the absent."""
    merger = _Merger(state.copy(), reading, UploadDiff(overwrites=overwrite))
    merger.merge_divisions()
    merger.merge_meanings()
    for person in reading.people:
        merger.merge_person(person)
    merger.withdraw_absent(state, withdraw)
    merger.file_participants()
    merge_requests(merger.state, reading, merger.changes, merger.label)
    return merger.state, merger.changes


class _Merger:
    def __init__(self, state: LeagueSnapshot, reading: ImportedLeague, changes: UploadDiff) -> None:
        self.state, self.reading, self.changes = state, reading, changes
        self.divisions = {division.name: division for division in state.record.divisions}
        self.homes = {
            player.key: division for division in state.record.divisions for player in division.participants
        }
        self.participants = {
            player.key: player for division in state.record.divisions for player in division.participants
        }
        self.meant_before = next((division.meanings for division in state.record.divisions), {})
        self.labels: dict[int, str] = {}
        self.namesakes = Counter(player.name for player in self.participants.values())
        self.reports = {
            sheet: self._report(sheet) for sheet in reading.sheets if sheet.use == SheetKind.PLAYERS
        }

    def _report(self, sheet: Sheet) -> str:
        """The name under which this report, or an older copy of it, is remembered."""
        lists, own = self.state.memory.lists, signature(sheet)
        name = next((name for name, other in lists.items() if is_same_report(own, other)), digest(own))
        lists[name] = own
        return name

    def label(self, key: int) -> str:
        """The participant as the organizer knew her before this upload."""
        if key not in self.labels:
            player = self.participants[key]
            details = [self.homes[key].name if len(self.divisions) > 1 else ""]
            details.append(player.source_id if self.namesakes[player.name] > 1 else "")
            self.labels[key] = (
                f"{player.name} ({', '.join(filter(None, details))})" if any(details) else player.name
            )
        return self.labels[key]

    def takes(
        self,
        said: LastImported,
        who: str,
        what: str,
        field: str,
        now: str,
        new: str,
        *,
        shown: tuple[str, str] | None = None,
    ) -> bool:
        """Record what the file says of a field, and say whether it replaces what is there now."""
        if not new:
            return False
        edited = now != said.fields.get(field, "") and "name" in said.fields
        said.fields[field] = new
        return new != now and self.changes.decide(who, what, *(shown or (now, new)), edited=edited)

    def merge_divisions(self) -> None:
        columns, column_for = self.state.record.columns, self.state.memory.column_for
        league, skills = self.reading.league, self.reading.skills
        ruled = {rule.column for read in league.divisions for rule in read.rules}
        self.state.memory.note_columns(skills, set(league.columns).difference(skills) | ruled)
        read_columns = dict.fromkeys(filter(None, map(column_for, league.columns)))
        if new := [column for column in read_columns if column not in columns]:
            self.changes.other.append(f"New columns: {listing(new, 12)}.")
            columns += new
        for read in self.reading.league.divisions:
            if read.name not in self.divisions:
                self.divisions[read.name] = DivisionRecord(read.name, **values_of(read, INHERITED_FIELDS))
                self.state.record.divisions.append(self.divisions[read.name])
                self.changes.other.append(f"New division: {read.name}.")
            division = self.divisions[read.name]
            where = f" in {division.name}" if division.name else ""
            for what, now, wanted in (
                ("Team choices", division.use_choices, read.use_choices),
                ("Friend requests", division.use_wishes, read.use_wishes),
            ):
                if now != wanted:
                    self.changes.other.append(f"{what} are turned {'on' if wanted else 'off'}{where}.")
            if read.strength != division.strength:
                self.changes.other.append(f"The teams{where} will have even {read.strength}.")
            if read.requests != division.requests:
                self.changes.other.append(f"Only mutual friend requests will count{where}.")
            if read.returning != division.returning:
                self.changes.other.append(f"Returning to a team will be a preference{where}.")
            if read.may_be_empty != division.may_be_empty:
                self.changes.other.append(f"Teams may stay empty{where}.")
            vars(division).update(values_of(read, set(DIVISION_FIELDS) - {"name"}))
            self.merge_teams(division, read.teams)
            spreads = [
                replace(rule, column=column_for(rule.column))
                for rule in read.rules
                if rule.participant is None
            ]
            if rules := [rule for rule in spreads if rule not in division.rules]:
                self.changes.other.append(f"New rules for whole columns: {len(rules)}.")
                division.rules = reduce(with_rule, rules, division.rules)

    def merge_meanings(self) -> None:
        """A column loses its meaning only by the organizer's word."""
        column_for, divisions = self.state.memory.column_for, self.state.record.divisions
        plain = {
            column_for(column.header)
            for sheet in self.reading.sheets
            for column in sheet.having(ColumnRole.KEEP)
            if column.chosen
        }
        meanings = {column: own for column, own in self.meant_before.items() if column not in plain}
        meanings |= {
            column_for(header): own for header, own in self.reading.meanings.items() if column_for(header)
        }
        for column in self.state.record.columns:
            if self.participants and meanings.get(column) != self.meant_before.get(column):
                label = LABELS[meanings[column]] if column in meanings else "a plain column"
                self.changes.other.append(f"{column} is read as: {label}.")
        for division in divisions:
            division.meanings = dict(meanings)

    def merge_teams(self, division: DivisionRecord, teams: list[TeamRecord]) -> None:
        held = {team.key: team for team in division.teams}
        for read in teams:
            texts = _team_texts(read)
            if read.key not in held:
                division.teams.append(replace(read))
                self.state.said_of_teams[read.key] = LastImported(fields={"name": read.name} | texts)
            elif read.key in self.reading.described:
                team, said = held[read.key], self.state.said_of_teams[read.key]
                for field, now in _team_texts(team).items():
                    if self.takes(said, team.name, field.replace("_", " "), field, now, texts[field]):
                        setattr(team, field, getattr(read, field))
                said.fields.setdefault("name", read.name)
        if new := [team.name for team in teams if team.key not in held]:
            where = f" in {division.name}" if division.name else ""
            self.changes.other.append(f"New teams{where}: {listing(new, 12)}.")

    def merge_person(self, person: Person) -> None:
        key = person.record.key
        if person.before is None:
            if person.out or person.division is None:
                return
            self.participants[key] = replace(person.record, value=None, values={}, ranks={}, attributes={})
            self.homes[key], self.state.said[key] = self.divisions[person.division.name], LastImported()
        who, said = self.label(key), self.state.said[key]
        self.merge_status(person, who, said)
        if not person.out:
            self.merge_division(person, who, said)
            self.merge_details(person.record, self.participants[key], who, said)
            self.merge_name(person, who, said)
        reports = [self.reports[row.sheet] for row in person.rows if row.sheet in self.reports]
        said.lists = sorted({*said.lists, *reports})
        if person.before is None:
            self.changes.added.append(who)
            self.changes.changed.pop(who, None)

    def merge_status(self, person: Person, who: str, said: LastImported) -> None:
        key, was_out = person.record.key, "withdrawn" in said.fields
        if person.out:
            said.fields["withdrawn"] = "yes"
            if key not in self.state.withdrawn and (
                not was_out or self.changes.decide(who, "status", "playing", person.out, edited=True)
            ):
                self.state.withdrawn.add(key)
                if not was_out:
                    self.changes.withdrawn.append(f"{who}: {person.out}")
        elif person.listed:
            said.fields.pop("withdrawn", None)
            if key in self.state.withdrawn and self.changes.decide(
                who, "status", "withdrawn", "playing", edited=not was_out
            ):
                self.state.withdrawn.remove(key)

    def merge_name(self, person: Person, who: str, said: LastImported) -> None:
        read, player = person.record, self.participants[person.record.key]
        if read.name != player.name and self.takes(said, who, "name", "name", player.name, read.name):
            player.name = read.name
        if read.name == player.name and (read.first_name or read.last_name):
            player.first_name, player.last_name = read.first_name, read.last_name
        if read.source_id and not player.source_id:
            player.source_id = read.source_id
            self.changes.say(who, f"ID: {read.source_id}")
        said.fields.setdefault("name", read.name)

    def merge_division(self, person: Person, who: str, said: LastImported) -> None:
        key = person.record.key
        named = next((row.division for row in person.rows if row.division), "")
        if not (named and person.listed and person.division):
            return
        before, said.fields["division"] = said.fields.get("division", ""), named
        home, new = self.homes[key], self.divisions[person.division.name]
        edited = division_key(before) == division_key(named)
        if new is not home and self.changes.decide(who, "division", home.name, new.name, edited=edited):
            self.homes[key] = new
            player = self.participants[key]
            if player.value is None and player.values:
                player.value = round(sum(player.values.values(), Decimal(0)) / len(player.values), 2)
            player.values, player.ranks, said.requests = {}, {}, {}
            said.fields.pop("choices", None)
            home.rules = [rule for rule in home.rules if key not in (rule.participant, rule.other)]

    def merge_details(
        self, read: ParticipantRecord, player: ParticipantRecord, who: str, said: LastImported
    ) -> None:
        teams = {team.key: team for team in self.homes[player.key].teams}
        marks = self.state.said_of_teams
        if self.takes(said, who, "rating", "rating", number_text(player.value), number_text(read.value)):
            player.value = read.value
        for key, value in read.values.items():
            now, new = number_text(player.values.get(key)), number_text(value)
            if key in teams and self.takes(
                said, who, f"rating by {teams[key].name}", marks[key].mark, now, new
            ):
                player.values[key] = value
        if read.ranks and read.ranks.keys() <= teams.keys():
            tiers = _tiers(player.ranks), _tiers(read.ranks)
            now, new = (
                digest([sorted(marks[key].mark for key in tier) for tier in each]) if each else ""
                for each in tiers
            )
            old, given = (
                ", ".join(" = ".join(teams[key].name for key in tier) for tier in each) for each in tiers
            )
            if self.takes(said, who, "choices", "choices", now, new, shown=(old, given)):
                player.ranks = dict(read.ranks)
        for header, text in read.attributes.items():
            column = self.state.memory.column_for(header)
            now = player.attributes.get(column, "")
            if column and self.takes(
                said, who, column, column_field(column), now and digest(now), digest(text), shown=(now, text)
            ):
                player.attributes[column] = text

    def withdraw_absent(self, before: LeagueSnapshot, withdraw: bool | None) -> None:
        """Only where the files list most of a division: a few late sign-ups say nothing about the rest."""
        familiar = set(self.reports.values()) & before.memory.lists.keys()
        mentioned = {person.record.key for person in self.reading.people}
        listed = {person.record.key for person in self.reading.people if person.listed}
        absent = []
        for division in before.record.divisions:
            said = {
                player.key: before.said[player.key]
                for player in division.participants
                if player.key not in before.withdrawn
            }
            expected = [
                key
                for key, last in said.items()
                if familiar.intersection(last.lists) or (last.lists and not familiar)
            ]
            if 2 * len(listed.intersection(expected)) >= len(expected):
                absent += [
                    key for key in expected if key not in mentioned and "withdrawn" not in said[key].fields
                ]
        registers = any(sheet.having(*KEPT) or not sheet.only_rates for sheet in self.reports)
        self.changes.absent = [self.label(key) for key in absent]
        self.changes.withdraws = bool(familiar and registers) if withdraw is None else withdraw
        if self.changes.withdraws:
            for key in absent:
                self.state.withdrawn.add(key)
                self.state.said[key].fields["withdrawn"] = "yes"

    def file_participants(self) -> None:
        for division in self.divisions.values():
            division.participants = []
        for key, player in self.participants.items():
            self.homes[key].participants.append(player)


def _team_texts(team: TeamRecord) -> dict[str, str]:
    fields = values_of(team, (name for name in TEAM_FIELDS if name != "name"))
    return {name: cell_text(value) for name, value in fields.items()}


def _tiers(ranks: dict[int, int]) -> list[list[int]]:
    tiers: dict[int, list[int]] = {}
    for key, rank in sorted(ranks.items(), key=lambda pair: pair[::-1]):
        tiers.setdefault(rank, []).append(key)
    return list(tiers.values())
