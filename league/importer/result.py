"""What comes of reading a league's files."""

from collections import defaultdict
from dataclasses import dataclass, field

from league.english import listing
from league.importer.common import roles
from league.importer.common.findings import ReadResult
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.details.player_rules import Request
from league.importer.players.join import Person
from league.importer.tables.table import Sheet
from league.records import LeagueRecord
from league.records.meanings import Meaning


@dataclass
class ImportedLeague(ReadResult):
    """What `read_league` returns. Its `league` is only to be used when `ok`.

    Read into an existing league, it holds just the players whom the files mention, with what the files say.
    `described` has the keys of the teams that a Teams sheet lists, and `countable` the names of the divisions
    whose number of teams the files leave open. `settings` has the sheets' chosen settings, by `sheet_key`.
    `skills` has the league's columns that count towards the rating too. `meanings` has those that these files
    give their columns.
    """

    league: LeagueRecord = field(default_factory=LeagueRecord)
    sheets: list[Sheet] = field(default_factory=list)
    people: list[Person] = field(default_factory=list)
    requests: list[Request] = field(default_factory=list)
    described: set[int] = field(default_factory=set)
    countable: list[str] = field(default_factory=list)
    settings: dict[str, dict[str, str]] = field(default_factory=dict)
    skills: list[str] = field(default_factory=list)
    meanings: dict[str, Meaning] = field(default_factory=dict)
    several_raters: bool = False
    evened: bool = False

    @property
    def has_ids(self) -> bool:
        return any(player.source_id for division in self.league.divisions for player in division.participants)

    def mapping_lines(self) -> list[str]:
        """Describe how each sheet and column was read, for the command line."""
        lines = []
        for sheet in self.sheets:
            header = f"header in row {sheet.header_row}" if sheet.header_row else "no header"
            facts = [sheet.use, header]
            if sheet.team:
                facts.append(f"@team={sheet.team}")
            if sheet.division:
                facts.append(f"@division={sheet.division}")
            lines.append(f"{sheet.label}: {', '.join(facts)}")
            if sheet.use != SheetKind.SKIP:
                lines += _column_lines(sheet)
        return lines


def _column_lines(sheet: Sheet) -> list[str]:
    headers = defaultdict(list)
    for column in sheet.columns:
        headers[column.role].append(column.header)
    return [
        f"  {role}: {listing(headers[role], 6 if role in (ColumnRole.IGNORE, *roles.PER_TEAM) else None)}"
        for role in sorted(headers, key=lambda role: role in (ColumnRole.KEEP, ColumnRole.IGNORE))
    ]
