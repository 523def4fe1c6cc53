"""The one place where a column gets its role.

Readers put forward candidates, each with its reason, or raise a doubt. They are heard in the order below,
since some evidence needs earlier conclusions: to see that cells name players, the players must be known. A
reader knows all that the earlier ones found, so its candidate outranks theirs. The organizer's word outranks
them all.
"""

from collections.abc import Iterable, Sequence

from league.importer.columns import (
    by_header,
    families,
    groupings,
    identity,
    long_format,
    marks,
    naming,
    team_grids,
    what_to_store,
)
from league.importer.columns.evidence import EACH, Doubt, Evidence, Reader, Scene
from league.importer.common.findings import Log
from league.importer.common.roles import PER_TEAM, ColumnRole, SheetKind
from league.importer.tables.table import Candidate, Sheet

# A column by itself.
HEADERS: tuple[Reader, ...] = (
    by_header.guesses,
    families.by_headers,
    identity.numbered_players,
    by_header.corrections,
)
# The columns of one sheet together, once the Rules sheet has been read.
OWN_SHEET: tuple[Reader, ...] = (
    by_header.named_by_rules,
    by_header.rivals,
    by_header.first_column_of_teams,
    identity.whole_or_split_names,
    identity.names_by_cells,
)
# Once the sheets that have names are known.
WHO: tuple[Reader, ...] = (identity.shared_key, identity.last_resort)
RATINGS_AND_REQUESTS: tuple[Reader, ...] = (
    long_format.ranks_by_row,
    marks.overall_or_skills,
    marks.direction,
    naming.players,
    naming.choices,
)
# Once the teams are known.
THE_REST: tuple[Reader, ...] = (
    families.days,
    naming.teams,
    team_grids.by_headers,
    team_grids.bare_numbers,
    team_grids.organizers_grid,
    marks.total,
    marks.further_numbers,
    marks.levels_in_words,
    groupings.attendance,
    groupings.divisions,
)
LAST: tuple[Reader, ...] = (long_format.rater_by_row, what_to_store.not_needed)


def decide(sheets: Iterable[Sheet], readers: Sequence[Reader], scene: Scene) -> None:
    for sheet in sheets:
        for reader in readers if sheet.use != SheetKind.SKIP else ():
            weigh(sheet, reader(sheet, scene), scene.log)


def weigh(sheet: Sheet, evidence: Evidence, log: Log) -> None:
    for piece in evidence:
        if isinstance(piece, Doubt):
            _ask(sheet, piece, log)
        else:
            _adopt(piece)


def _ask(sheet: Sheet, doubt: Doubt, log: Log) -> None:
    place = sheet.place(None, doubt.columns[0] if len(doubt.columns) == 1 else None)
    options = [*doubt.options, EACH] if doubt.parts else doubt.options
    answer = log.ask(doubt.about, doubt.text, options, place, doubt.default)
    if answer == EACH.value:
        weigh(sheet, doubt.parts, log)
        return
    role = doubt.roles.get(answer) or ColumnRole(answer or ColumnRole.IGNORE)
    for column in doubt.columns:
        team = doubt.teams.get(column, column.header) if role in PER_TEAM else ""
        _adopt(Candidate(column, role, "As the question about it is answered", team, binding=True))
        column.asked = True


def _adopt(candidate: Candidate) -> None:
    column = candidate.column
    column.candidates.append(candidate)
    if column.chosen and not (candidate.binding or candidate.chosen):
        return
    column.role, column.team, column.reason = candidate.role, candidate.team, candidate.reason
    column.chosen |= candidate.chosen
    if candidate.strength is not None:
        column.strength = candidate.strength
