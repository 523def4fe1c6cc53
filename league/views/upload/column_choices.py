"""The check page's mapping: one sheet and one page of its columns at a time, however many there are."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.http import QueryDict

from league.importer.common.roles import PER_TEAM, RATINGS, ROLE_LABELS, USE_LABELS, ColumnRole, SheetKind
from league.importer.common.text import one_line, plain_words
from league.importer.result import ImportedLeague
from league.importer.tables.table import Column, Sheet
from league.views.common.http import chosen_id

_PAGE = 30
Choice = tuple[str, str]


def columns_context(reading: ImportedLeague, posted: QueryDict) -> dict[str, Any]:
    """A button posts where to go as `sheet` or `page`. Hidden fields say where the page was."""
    if not reading.sheets:
        return {}
    first = next((place for place, sheet in enumerate(reading.sheets) if sheet.has_players), 0)
    wanted = posted.get("sheet") or posted.get("at-sheet")
    place = min(chosen_id(wanted) if wanted else first, len(reading.sheets) - 1)
    sheet, search = (
        reading.sheets[place],
        "" if "sheet" in posted else one_line(posted.get("search", ""))[:100],
    )
    columns = [column for column in sheet.columns if plain_words(search) in plain_words(column.header)]
    if len(sheet.columns) > _PAGE:
        columns.sort(key=lambda column: (column.role == ColumnRole.IGNORE, column.role in PER_TEAM))
    page = Paginator(columns, _PAGE).get_page(
        1 if "sheet" in posted else posted.get("page") or posted.get("at-page")
    )
    used = [sheet for sheet in reading.sheets if sheet.use != SheetKind.SKIP]
    return {
        "sheets": reading.sheets,
        "sheet": sheet,
        "sheet_place": place,
        "search": search,
        "searchable": len(sheet.columns) > _PAGE,
        "page": page,
        "columns": [_column(sheet, column) for column in page] if sheet.use != SheetKind.SKIP else [],
        "settings": _settings(sheet, reading),
        "used_count": sum(column.role != ColumnRole.IGNORE for one in used for column in one.columns),
        "column_count": sum(len(one.columns) for one in used),
        "several_raters": reading.several_raters,
        "evened": reading.evened,
    }


def _select(key: str, label: str, choices: Iterable[Choice], current: str) -> dict[str, Any]:
    """The current choice has no value, so that only a change is posted as a correction."""
    options = [("" if value == current else value, text) for value, text in choices]
    return {"name": f"map:{key}", "label": label, "options": options}


def _column(sheet: Sheet, column: Column) -> dict[str, Any]:
    """Private columns show no sample: whoever looks at the screen need not see them."""
    hidden = column.private and column.role == ColumnRole.IGNORE
    return {
        "column": column,
        "hidden": hidden,
        "sample": [] if hidden else [one_line(cell)[:40] for cell in column.distinct[:3]],
        "select": _select(
            f"{sheet.label}::{column.header}", column.header, ROLE_LABELS[sheet.use].items(), column.role
        ),
    }


def _settings(sheet: Sheet, reading: ImportedLeague) -> list[dict[str, Any]]:
    def select(setting: str, label: str, choices: Iterable[Choice], current: str) -> dict[str, Any]:
        return _select(f"{sheet.label}::{setting}", label, choices, current)

    rows = [(str(row), f"Row {row}") for row in sorted({*range(1, 21), sheet.header_row} - {0})]
    selects = [select("@use", "This sheet is", USE_LABELS.items(), sheet.use)]
    if sheet.use != SheetKind.SKIP:
        selects.append(select("@header", "Headers are in", [("0", "No row"), *rows], str(sheet.header_row)))
    if len(grid := sheet.having(*PER_TEAM)) > 1 and len({column.role for column in grid}) == 1:
        choices = [(str(role), ROLE_LABELS[SheetKind.PLAYERS][role]) for role in PER_TEAM]
        selects.append(select("@grid", f"Each of the {len(grid)} team columns is", choices, grid[0].role))
    elif sheet.having(*RATINGS):
        teams = dict.fromkeys(team.name for division in reading.league.divisions for team in division.teams)
        if teams:
            choices = [("-", "All teams"), *((name, name) for name in teams)]
            selects.append(select("@team", "These ratings are for", choices, sheet.team or "-"))
    return selects
