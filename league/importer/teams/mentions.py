"""Where the players' sheets name teams: in headers, in cells, and in the sheet's own name."""

from collections import Counter
from typing import NamedTuple

from league.english import count, listing
from league.importer.columns.evidence import Doubt, Evidence
from league.importer.common import roles
from league.importer.common.findings import Answer, Log
from league.importer.common.roles import ColumnRole
from league.importer.common.text import means_nothing, one_line, plain_words, quoted
from league.importer.players.join import Person
from league.importer.players.rows import Row
from league.importer.tables.table import Candidate, Sheet
from league.importer.teams.lineups import Lineup
from league.importer.teams.split_cell import TeamCells

_NAMING = (ColumnRole.CHOICE, *roles.TEAM_RULES)


class MatchedRow(NamedTuple):
    """A row of a players' sheet, with its player and the teams of her division."""

    row: Row
    person: Person
    lineup: Lineup


def names_in_cells(sheets: list[Sheet], split: TeamCells) -> set[str]:
    """The folded names of the teams that cells of choices, locks and bans mention."""
    cells = {cell for sheet in sheets for column in sheet.having(*_NAMING) for cell in column.distinct}
    return {plain_words(name) for cell in cells for name in split.names(cell) if not means_nothing(name)}


def by_part_of_name(coaches: dict[str, str]) -> dict[str, str]:
    """Map a coach's first or last name alone to the team, where no other coach has that name."""
    times = Counter(word for coach in coaches for word in coach.split())
    return {word: team for coach, team in coaches.items() for word in coach.split() if times[word] == 1}


def find_rating_teams(sheets: list[Sheet], teams: dict[str, str], log: Log) -> None:
    """A sheet of ratings may be one team's own. `teams` leads from folded names and coaches to teams."""
    rating = [
        sheet
        for sheet in sheets
        if sheet.having(*roles.SHARED_RATINGS) and sheet.only_rates and not sheet.team_chosen
    ]
    rating = [sheet for sheet in rating if not sheet.having(ColumnRole.RATING_TEAM, ColumnRole.RATER)]
    titles = {sheet: plain_words(sheet.subject) for sheet in rating}
    owners = {
        sheet: team
        for sheet in rating
        if (team := teams.get(plain_words(sheet.title)) or teams.get(titles[sheet]))
    }
    usual = "own"
    if not teams and len(rating) > 1 and len(set(titles.values())) == len(rating) and _overlap(rating):
        owners, usual = {sheet: sheet.subject for sheet in rating}, "shared"
    if owners:
        names = listing((quoted(sheet.title) for sheet in owners), 4)
        options = [
            Answer("own", f"That team's own ratings ({listing(owners.values(), 4)})"),
            Answer("shared", "Ratings for all teams to share, averaged"),
        ]
        text = f"Whose ratings are in {names}?"
        if log.ask(("owners", names), text, options, next(iter(owners)).place(), usual) == "own":
            for sheet, team in owners.items():
                sheet.team = team


def _overlap(sheets: list[Sheet]) -> bool:
    """Whether the first two sheets rate some of the same players."""
    first, second = (
        {cell for column in sheet.having(*roles.IDENTITY)[:1] for cell in column.distinct}
        for sheet in sheets[:2]
    )
    return bool(first & second) and not any(sheet.division for sheet in sheets)


def current_teams(sheet: Sheet, entries: list[MatchedRow], named_elsewhere: bool) -> Evidence:
    """A Team column may hold fixed places, last season's teams, or only `Unallocated`."""
    for column in sheet.having(ColumnRole.TEAM):
        placed = [row for row, _, _ in entries if not means_nothing(column.cells[row.index])]
        if not placed:
            yield Candidate(column, ColumnRole.IGNORE, "It names no team", binding=True)
            continue
        options = [
            Answer("lock", "Keep those players on those teams"),
            Answer("names", "Use the teams' names, and place everyone afresh"),
            Answer("ignore", "Ignore the column"),
        ]
        text = (
            f"{quoted(column.header)} already has a team for {count(len(placed), 'player')}. What "
            "should happen?"
        )
        usual = "ignore" if named_elsewhere else "names"
        meant = {"lock": ColumnRole.LOCK, "names": ColumnRole.TEAM, "ignore": ColumnRole.IGNORE}
        yield Doubt([column], ("placed", plain_words(column.header)), text, options, usual, meant)


def count_mentions(sheet: Sheet, entries: list[MatchedRow], split: TeamCells, alone: bool) -> None:
    """Tell each division which team names its players' rows use. `alone`: there is only one division."""
    for column in sheet.having(*_NAMING, ColumnRole.TEAM, ColumnRole.RATING_TEAM):
        for row, _, lineup in entries:
            if cell := column.cells[row.index]:
                names = split.names(cell) if column.role in _NAMING else [one_line(cell)]
                for name in names:
                    lineup.mention(name, lineup.places.get(name) or row.place(column))
    for column in sheet.having(*roles.PER_TEAM, *roles.SHARED_RATINGS):
        if name := column.team or sheet.team:
            if alone:
                filled = entries[:1]
            else:
                filled = [entry for entry in entries if not means_nothing(column.cells[entry.row.index])]
            for lineup in {id(entry.lineup): entry.lineup for entry in filled}.values():
                if column.distinct or not lineup.listed:
                    lineup.mention(name, sheet.place(None, column), header=True)
