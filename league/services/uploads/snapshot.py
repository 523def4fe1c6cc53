"""A league as a later upload sees it: what it holds now, and what earlier uploads said.

What they said is stored as JSON with no primary keys in it, so that it survives an archive. Teams and
participants are referred to by a `mark` of their own, and the text of requests by its digest.
"""

import secrets
from collections import Counter
from collections.abc import Collection
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from league.importer.common.existing_league import Known, request_key
from league.importer.common.roles import ColumnRole
from league.models import League, OpenRequest, Participant, Team
from league.records import LeagueRecord
from league.services.league.store import league_record


def _texts(data: Any) -> dict[str, str]:
    """Stored JSON may have come from an archive file, so nothing about its shape is taken on trust."""
    if not isinstance(data, dict):
        return {}
    return {key: text for key, text in data.items() if isinstance(text, str)}


def _words(data: Any) -> list[str]:
    return [word for word in data if isinstance(word, str)] if isinstance(data, list) else []


def column_field(column: str) -> str:
    """The key of a kept column in `LastImported.fields`."""
    return f"column {column}"


@dataclass
class LastImported:
    """What uploads last said of a participant or a team.

    `fields` has each field as text. `requests` has, for each column, whom each request was matched to.
    `lists` names the reports that listed the participant.
    """

    mark: str = field(default_factory=lambda: secrets.token_hex(5))
    fields: dict[str, str] = field(default_factory=dict)
    requests: dict[str, dict[str, str]] = field(default_factory=dict)
    lists: list[str] = field(default_factory=list)

    @classmethod
    def load(cls, data: Any) -> "LastImported":
        fields = _texts(data)
        said = cls(fields.pop("mark"), fields) if "mark" in fields else cls(fields=fields)
        if fields and isinstance(data.get("requests"), dict):
            said.requests = {column: _texts(texts) for column, texts in data["requests"].items()}
        said.lists = _words(data.get("lists")) if fields else []
        return said

    def dump(self) -> dict[str, Any]:
        return self.fields | {"mark": self.mark, "requests": self.requests, "lists": self.lists}


class UnmatchedRequest(NamedTuple):
    """An open request, without its suggestion."""

    participant: int
    kind: str
    text: str


@dataclass
class SavedMapping:
    """What the league remembers of how its files were read.

    `lists` has each report's signature, and `renamed` the league's column for a header that it once went by.
    `columns` has the corrections for a header in any file, and `sheets` those for one sheet. `skills`
    has the headers that count towards the rating as well as filling a column. If that was deleted, they are
    `renamed` to nothing.
    """

    columns: dict[str, str] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    lists: dict[str, list[str]] = field(default_factory=dict)
    renamed: dict[str, str] = field(default_factory=dict)
    sheets: dict[str, dict[str, str]] = field(default_factory=dict)
    skills: list[str] = field(default_factory=list)

    @classmethod
    def load(cls, data: Any) -> "SavedMapping":
        parts = data if isinstance(data, dict) else {}
        lists = parts["lists"] if isinstance(parts.get("lists"), dict) else {}
        signatures = {name: _words(signature) for name, signature in lists.items()}
        columns, answers, renamed = (_texts(parts.get(name)) for name in ("columns", "answers", "renamed"))
        sheets = parts["sheets"] if isinstance(parts.get("sheets"), dict) else {}
        by_sheet = {key: _texts(own) for key, own in sheets.items()}
        return cls(columns, answers, signatures, renamed, by_sheet, _words(parts.get("skills")))

    def column_for(self, header: str) -> str:
        return self.renamed.get(header, header)

    def note_columns(self, skills: list[str], wanted: Collection[str]) -> None:
        """Remember an upload's skills. A deleted one that it now asks for by name is `wanted` again."""
        self.skills = sorted({*self.skills, *skills})
        self.renamed = {header: new for header, new in self.renamed.items() if new or header not in wanted}

    def add_column(self, column: str) -> None:
        """A header of this name now fills this column, whatever became of an earlier one."""
        self.renamed.pop(column, None)
        if self.columns.get(column) == ColumnRole.IGNORE:
            del self.columns[column]

    def replace_column(self, old: str, new: str | None, meaning: str = "") -> None:
        """The headers that filled `old` now fill `new`, with that meaning. With None they are left out."""
        for header in [old, *(header for header, column in self.renamed.items() if column == old)]:
            if header in self.skills and self.columns.get(header) != ColumnRole.KEEP:
                self.renamed[header] = new or ""
                continue
            self.columns[header] = str((meaning or ColumnRole.KEEP) if new else ColumnRole.IGNORE)
            self.renamed.pop(header, None)
            for corrections in self.sheets.values():
                corrections.pop(header, None)
            if new and new != header:
                self.renamed[header] = new
        if new:
            self.add_column(new)


@dataclass
class LeagueSnapshot:
    """The record includes withdrawn participants. `waiting` has each open request's suggestion."""

    record: LeagueRecord = field(default_factory=LeagueRecord)
    withdrawn: set[int] = field(default_factory=set)
    said: dict[int, LastImported] = field(default_factory=dict)
    said_of_teams: dict[int, LastImported] = field(default_factory=dict)
    waiting: dict[UnmatchedRequest, int | None] = field(default_factory=dict)
    memory: SavedMapping = field(default_factory=SavedMapping)

    def copy(self) -> "LeagueSnapshot":
        """As `deepcopy`, which is too slow for a large table of ratings."""
        divisions = [
            replace(
                division,
                teams=deepcopy(division.teams),
                participants=[
                    replace(
                        one, values=dict(one.values), ranks=dict(one.ranks), attributes=dict(one.attributes)
                    )
                    for one in division.participants
                ],
                rules=list(division.rules),
            )
            for division in self.record.divisions
        ]
        said = {
            key: LastImported(last.mark, dict(last.fields), dict(last.requests), list(last.lists))
            for key, last in self.said.items()
        }
        return LeagueSnapshot(
            LeagueRecord(divisions, list(self.record.columns)),
            set(self.withdrawn),
            said,
            deepcopy(self.said_of_teams),
            dict(self.waiting),
            deepcopy(self.memory),
        )

    def known(self) -> Known:
        still_open = {(who, request_key(kind, text)) for who, kind, text in self.waiting}
        seen = {
            (key, text)
            for key, said in self.said.items()
            for texts in said.requests.values()
            for text in texts
        }
        return Known(
            self.record,
            self.withdrawn,
            participant_aliases={key: said.fields.get("name", "") for key, said in self.said.items()},
            team_aliases={key: said.fields.get("name", "") for key, said in self.said_of_teams.items()},
            division_aliases=self._division_aliases(),
            lists=list(self.memory.lists.values()),
            remembered=self.memory.columns,
            by_sheet=self.memory.sheets,
            answers=self.memory.answers,
            settled=seen - still_open,
        )

    def _division_aliases(self) -> dict[str, str]:
        """A division in the files is the one where most of its players are now."""
        pairs = Counter(
            (self.said[player.key].fields.get("division", ""), division.name)
            for division in self.record.divisions
            for player in division.participants
        )
        return {alias: name for (alias, name), _ in reversed(pairs.most_common()) if alias}


def load_state(league: League | None) -> LeagueSnapshot:
    if league is None:
        return LeagueSnapshot()
    state = LeagueSnapshot(league_record(league, withdrawn=True), memory=SavedMapping.load(league.mapping))
    participants = Participant.objects.filter(division__league=league)
    rows = {row[0]: row[1:] for row in participants.values_list("pk", "withdrawn", "imported")}
    teams = dict(Team.objects.filter(division__league=league).values_list("pk", "imported"))
    for division in state.record.divisions:
        state.said_of_teams |= {team.key: LastImported.load(teams.get(team.key)) for team in division.teams}
        for player in division.participants:
            withdrawn, imported = rows.get(player.key, (False, {}))
            state.said[player.key] = LastImported.load(imported)
            if withdrawn:
                state.withdrawn.add(player.key)
    requests = OpenRequest.objects.filter(participant__division__league=league)
    for who, kind, text, suggestion in requests.values_list("participant", "kind", "text", "suggestion"):
        if who in state.said:
            state.waiting[UnmatchedRequest(who, kind, text)] = suggestion
    return state
