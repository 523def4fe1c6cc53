"""Corrections to the mapping: `[SHEET::]HEADER = role[:team]` and `[SHEET::]@setting = value`."""

from collections.abc import Mapping

from league.sheets.findings import Log
from league.sheets.roles import PER_TEAM, ROLE_LABELS, Role
from league.sheets.tables import Column, Sheet
from league.sheets.text import clean, one_line, quoted

SETTINGS = ("@use", "@header", "@team", "@division", "@grid", "@even-out", "@encoding")


def _plain(key: str) -> str:
    return "::".join(one_line(part) for part in clean(key).casefold().split("::"))


class Overrides:
    """`remembered` holds earlier uploads' corrections. They yield to `given`, and need not fit."""

    def __init__(self, given: Mapping[str, str], remembered: Mapping[str, str], log: Log) -> None:
        self._given = {_plain(key): (key, one_line(clean(value))) for key, value in given.items()}
        self._remembered = {_plain(key): value for key, value in remembered.items()}
        self._used: set[str] = set()
        self._log = log

    def _find(self, file: str, sheet: str, *names: str) -> str | None:
        if not self._given:
            return None
        scopes = [f"{scope}::" for scope in (f"{file}/{sheet}", file, sheet) if scope]
        keys = [_plain(scope + name) for scope in [*scopes, ""] for name in names]
        self._used.update(keys)
        return next((self._given[key][1] for key in keys if key in self._given), None)

    def setting(self, name: str, file: str = "", sheet: str = "") -> str | None:
        found = self._find(file, sheet, name)
        return self._remembered.get(name) if found is None else found

    def apply(self, sheet: Sheet) -> None:
        """Give the sheet's columns the roles that were chosen for them."""
        allowed = ROLE_LABELS[sheet.use]
        headers = {column.header.upper() for column in sheet.columns}
        for column in sheet.columns:
            letters = [] if column.letter in headers else [column.letter]
            given = self._find(sheet.file, sheet.name, column.header, *letters)
            value = self._remembered.get(_plain(column.header), "") if given is None else given
            word, _, team = value.partition(":")
            role = word.strip().lower().replace("_", "-").replace(" ", "-")
            if role in allowed:
                _assign(column, Role(role), team.strip())
            elif given is not None and role not in list(Role):
                self._log.error(
                    f"{quoted(value)} is not a use for a column. The uses are: {', '.join(allowed)}.",
                    sheet.place(None, column),
                )

    def report_unused(self) -> None:
        for plain, (key, _) in self._given.items():
            if plain not in self._used and plain not in SETTINGS:
                self._log.error(
                    f"The mapping names {quoted(key)}, but there is no such column, sheet or setting."
                )


def _assign(column: Column, role: Role, team: str) -> None:
    column.team = (team or column.team or column.header) if role in PER_TEAM else ""
    column.role, column.chosen = role, True
