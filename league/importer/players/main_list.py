"""Which sheet is the main list: the one that says who plays, to which the others only add."""

from league.importer.columns.by_header import is_form
from league.importer.common import roles
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import digest, plain_words
from league.importer.tables.table import Sheet

_HEADER_DIGEST = 6  # Characters kept for each header. Stored signatures depend on it.
# A newer copy of a report has at least this share of the headers in common, as a few come and go.
_SHARED_HEADERS = 0.7


def signature(sheet: Sheet) -> list[str]:
    """Digest the sheet's headers, so that a newer copy of the same report can be recognised."""
    return sorted({digest(plain_words(column.header))[:_HEADER_DIGEST] for column in sheet.columns})


def is_same_report(first: list[str], second: list[str]) -> bool:
    return len(set(first) & set(second)) >= _SHARED_HEADERS * len({*first, *second})


def shape(sheet: Sheet) -> frozenset[ColumnRole]:
    """The roles that the sheet's columns play in making teams."""
    return frozenset(column.role for column in sheet.columns) - {*roles.KEPT, ColumnRole.IGNORE}


def joining_order(sheets: list[Sheet]) -> list[Sheet]:
    """Put first the sheet most like a main list, else the longest. Sheets of one shape keep their order."""
    longest: dict[frozenset[ColumnRole], int] = {}
    for sheet in sheets:
        names = (column.cells for column in sheet.having(*roles.IDENTITY))
        longest[shape(sheet)] = max(longest.get(shape(sheet), 0), len(set(zip(*names, strict=True))))

    def standing(sheet: Sheet) -> tuple[int, ...]:
        adds_only = is_form(sheet) and not sheet.having(ColumnRole.DIVISION)
        is_main_list = len(sheet.having(*roles.KEPT)) > 1 or not sheet.having(
            *roles.RATINGS, *roles.PREFERENCES
        )
        return (
            sheet.use == SheetKind.DETAILS,
            not sheet.having(*roles.NAMES),
            adds_only or not is_main_list,
            not sheet.having(ColumnRole.DIVISION) or sheet.only_rates,
            -longest[shape(sheet)],
            is_form(sheet),
            sheet.only_rates,
        )

    return sorted(sheets, key=standing)
