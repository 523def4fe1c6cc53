"""Which sheet is the league's register: the one that says who plays, to which the others only add."""

from league.importer.columns.assign_roles import is_form
from league.importer.common import roles
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import digest, plain_words
from league.importer.tables.table import Sheet


def signature(sheet: Sheet) -> list[str]:
    """Recognises a newer copy of the same report."""
    return sorted({digest(plain_words(column.header))[:6] for column in sheet.columns})


def is_same_report(one: list[str], other: list[str]) -> bool:
    return len(set(one) & set(other)) >= 0.7 * len({*one, *other})


def shape(sheet: Sheet) -> frozenset[ColumnRole]:
    return frozenset(column.role for column in sheet.columns) - {ColumnRole.KEEP, ColumnRole.IGNORE}


def joining_order(sheets: list[Sheet]) -> list[Sheet]:
    """The sheet most like a register comes first, else the longest. Sheets of one shape keep their order."""
    longest: dict[frozenset[ColumnRole], int] = {}
    for sheet in sheets:
        names = (column.cells for column in sheet.having(*roles.IDENTITY))
        longest[shape(sheet)] = max(longest.get(shape(sheet), 0), len(set(zip(*names, strict=True))))

    def standing(sheet: Sheet) -> tuple[int, ...]:
        adds_only = is_form(sheet) and not sheet.having(ColumnRole.DIVISION)
        is_register = len(sheet.having(ColumnRole.KEEP)) > 1 or not sheet.having(
            *roles.RATINGS, *roles.PREFERENCES
        )
        return (
            sheet.use == SheetKind.DETAILS,
            not sheet.having(*roles.NAMES),
            adds_only or not is_register,
            not sheet.having(ColumnRole.DIVISION) or sheet.only_rates,
            -longest[shape(sheet)],
            is_form(sheet),
            sheet.only_rates,
        )

    return sorted(sheets, key=standing)
