"""Which sheet is the league's register: the one that says who plays, to which the others only add."""

from league.sheets import roles
from league.sheets.mapping import is_form
from league.sheets.roles import Role, Use
from league.sheets.tables import Sheet
from league.sheets.text import digest, plain_words


def signature(sheet: Sheet) -> list[str]:
    """Recognises a newer copy of the same report."""
    return sorted({digest(plain_words(column.header))[:6] for column in sheet.columns})


def is_same_report(one: list[str], other: list[str]) -> bool:
    return len(set(one) & set(other)) >= 0.7 * len({*one, *other})


def shape(sheet: Sheet) -> frozenset[Role]:
    return frozenset(column.role for column in sheet.columns) - {Role.KEEP, Role.IGNORE}


def joining_order(sheets: list[Sheet]) -> list[Sheet]:
    """The sheet most like a register comes first, else the longest. Sheets of one shape keep their order."""
    longest: dict[frozenset[Role], int] = {}
    for sheet in sheets:
        names = (column.cells for column in sheet.having(*roles.IDENTITY))
        longest[shape(sheet)] = max(longest.get(shape(sheet), 0), len(set(zip(*names, strict=True))))

    def standing(sheet: Sheet) -> tuple[int, ...]:
        adds_only = is_form(sheet) and not sheet.having(Role.DIVISION)
        is_register = len(sheet.having(Role.KEEP)) > 1 or not sheet.having(*roles.RATINGS, *roles.PREFERENCES)
        return (
            sheet.use == Use.DETAILS,
            not sheet.having(*roles.NAMES),
            adds_only or not is_register,
            not sheet.having(Role.DIVISION) or sheet.only_rates,
            -longest[shape(sheet)],
            is_form(sheet),
            sheet.only_rates,
        )

    return sorted(sheets, key=standing)
