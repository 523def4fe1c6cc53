"""The check page's mapping: one sheet and one page of its columns at a time, however many there are."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator

from league.forms.upload import ColumnsPlaceForm
from league.importer.common.roles import PER_TEAM, RATINGS, ROLE_LABELS, USE_LABELS, ColumnRole, SheetKind
from league.importer.common.text import one_line, plain_words
from league.importer.result import ImportedLeague
from league.importer.tables.table import Column, Sheet

_COLUMNS_PER_PAGE = 30
Choice = tuple[str, str]


def columns_context(reading: ImportedLeague, form: ColumnsPlaceForm) -> dict[str, Any]:
    if not reading.sheets:
        return {}
    first = next((place for place, sheet in enumerate(reading.sheets) if sheet.has_players), 0)
    place = min(form.sheet_place(default=first), len(reading.sheets) - 1)
    sheet = reading.sheets[place]
    search, page_number = form.search_and_page()
    columns = [column for column in sheet.columns if plain_words(search) in plain_words(column.header)]
    if len(sheet.columns) > _COLUMNS_PER_PAGE:
        columns.sort(key=lambda column: (column.role == ColumnRole.IGNORE, column.role in PER_TEAM))
    page = Paginator(columns, _COLUMNS_PER_PAGE).get_page(page_number)
    read = [column for sheet in reading.sheets if sheet.use != SheetKind.SKIP for column in sheet.columns]
    return {
        "sheets": reading.sheets,
        "sheet": sheet,
        "sheet_place": place,
        "search": search,
        "searchable": len(sheet.columns) > _COLUMNS_PER_PAGE,
        "page": page,
        "columns": [_column(sheet, column) for column in page] if sheet.use != SheetKind.SKIP else [],
        "settings": _settings(sheet, reading),
        "used_count": sum(column.role != ColumnRole.IGNORE for column in read),
        "column_count": len(read),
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
    grid = sheet.having(*PER_TEAM)
    if len(grid) > 1 and len({column.role for column in grid}) == 1:
        choices = [(str(role), ROLE_LABELS[SheetKind.PLAYERS][role]) for role in PER_TEAM]
        selects.append(select("@grid", f"Each of the {len(grid)} team columns is", choices, grid[0].role))
    elif sheet.having(*RATINGS):
        teams = dict.fromkeys(team.name for division in reading.league.divisions for team in division.teams)
        if teams:
            choices = [("-", "All teams"), *((name, name) for name in teams)]
            selects.append(select("@team", "These ratings are for", choices, sheet.team or "-"))
    return selects
