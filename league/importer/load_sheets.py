"""The first stages in turn: from files to sheets, each with a use."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import PurePath

from league.english import count
from league.importer.columns.sheet_kind import choose_uses
from league.importer.common import roles
from league.importer.common.findings import Log, Place, Topic, UnreadableFile
from league.importer.common.header_guess import guess_player_column
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import quoted
from league.importer.files.cells import CellLimits, Grid
from league.importer.files.open import Source, check_total, read_grids
from league.importer.tables.corrections import Overrides
from league.importer.tables.find_header import make_sheet
from league.importer.tables.several_per_row import one_player_a_row
from league.importer.tables.table import Sheet
from league.importer.tables.transposed import upright

_ROW_DIGITS = 8  # More than any row number has.
_ENDING_ROWS = 20  # Enough of a file's last rows to show how wide a whole one is.


def load_sheets(
    sources: Sequence[Source], teams: Source | None, players: Collection[str], overrides: Overrides, log: Log
) -> list[Sheet]:
    """Open all the files, and guess what each sheet is for.

    `teams` is the file that was given as the list of teams. `players` has the names that the league holds.
    """
    files = [*sources, teams] if teams else list(sources)
    if len(files) > 1:
        check_total([len(source.data) for source in files])
    budget, seen, opened = CellLimits(), Counter[str](), []
    for source in files:
        seen[source.name.casefold()] += 1
        path, copy = PurePath(source.name), seen[source.name.casefold()]
        name = source.name if copy == 1 else f"{path.stem} ({copy}){path.suffix}"
        opened.append(open_sheets(source, name, budget, overrides, log))
    everything, sheets = [sheet for found in opened for sheet in found], []
    for source, found in zip(files, opened, strict=True):
        if source is not teams:
            found = [upright(sheet, everything, players, log) for sheet in found]
        choose_uses(found, overrides, log, teams=source is teams)
        sheets += found
    return sheets


def open_sheets(source: Source, name: str, budget: CellLimits, overrides: Overrides, log: Log) -> list[Sheet]:
    """Read the file's sheets that have anything in them. If it has none, the log says why."""
    sheets = []
    try:
        grids = read_grids(source, budget, log, overrides.setting("@encoding", name) or "")
        for grid in grids:
            if not grid.rows:
                continue
            header = overrides.setting("@header", name, grid.name)
            if header is not None and not (header.isdecimal() and len(header) <= _ROW_DIGITS):
                raise UnreadableFile("@header must be a row number, or 0 for no header.")
            sheet = make_sheet(name, grid, None if header is None else int(header))
            sheets.append(one_player_a_row(sheet, log))
            _check_ending(grid, name, log)
            for row, remark in grid.remarks:
                log.warn(f"{quoted(remark)} was not read as a player.", Place(name, row=row), Topic.SKIPPED)
            for row, column in grid.strays:
                log.warn("A stray cell far from the table was ignored.", Place(name, grid.name, row, column))
    except UnreadableFile as error:
        log.error(str(error), Place(name))
        return []
    if not sheets:
        log.error("The file is empty.", Place(name))
    elif not any(sheet.numbers and not sheet.hidden for sheet in sheets) and not all(
        sheet.hidden for sheet in sheets
    ):
        headers = [column.header for sheet in sheets for column in sheet.columns]
        is_players = any(guess_player_column(header).role in roles.IDENTITY for header in headers)
        if is_players:
            log.error("There are no players: the file has no rows below the header.", Place(name))
        else:
            log.warn("There are no rows below the header.", Place(name))
    return sheets


def _check_ending(grid: Grid, name: str, log: Log) -> None:
    """Text has no mark for its end, but a file that was cut short usually stops inside a row."""
    *full, (number, last) = list(grid.rows.items())[-_ENDING_ROWS:]
    widths = {len(row) for _, row in full}
    if grid.separator and len(full) > 1 and len(widths) == 1 and len(last) < min(widths):
        message = "The last row is shorter than the others. Check that the file was not cut short."
        log.warn(message, Place(name, row=number))


def check_cells(sheet: Sheet, log: Log) -> None:
    """Report what would make a row read wrongly without a sign of it."""
    if sheet.use == SheetKind.SKIP:
        return
    mark = {"\t": "a tab", ",": "a comma", ";": "a semicolon"}.get(sheet.separator, sheet.separator)
    message = (
        "This row has more cells than the header, so they may have shifted. Put quotes round text "
        f"with {mark}."
    )
    log.faults(
        [(message, sheet.place(index)) for index in sheet.overlong],
        "Read the rows as they are",
        sheet.place(),
    )
    for column in sheet.columns:
        if (
            column.unsaved
            and (column.role != ColumnRole.IGNORE or not column.distinct)
            and not column.private
        ):
            message = (
                "This formula has no saved result. Open the file in a spreadsheet program and save it again."
            )
            faults = [(message, sheet.place(index, column)) for index in column.unsaved]
            if column.role in (ColumnRole.KEEP, ColumnRole.IGNORE):
                log.warn(f"{message} ({count(len(faults), 'cell')} in this column)", faults[0][1])
            else:
                log.faults(faults, "Treat those cells as empty", sheet.place(None, column))
    if sheet.has_players and not sheet.having(*roles.IDENTITY):
        log.error(
            "No column has the players' names. Head one “Player”, or choose it in the mapping.", sheet.place()
        )
