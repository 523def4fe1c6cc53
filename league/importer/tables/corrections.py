"""Corrections to the mapping: `[SHEET::]HEADER = role[:team]` and `[SHEET::]@setting = value`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from league.importer.common.findings import Log, Place
from league.importer.common.roles import PER_TEAM, REVERSED, ROLE_LABELS, ColumnRole
from league.importer.common.text import clean, digest, one_line, quoted
from league.importer.tables.table import Candidate, Column, Sheet

SETTINGS = ("@use", "@header", "@team", "@division", "@grid", "@even-out", "@encoding")
# The settings that a league remembers for a sheet, in words that follow "your choice of".
_SHEET_SETTINGS = {
    "@use": "what the sheet is",
    "@header": "the header row",
    "@team": "whose ratings these are",
    "@division": "the division",
    "@grid": "what the team columns hold",
}


def _plain(key: str) -> str:
    return "::".join(one_line(part) for part in clean(key).casefold().split("::"))


def sheet_key(file: str, sheet: str) -> str:
    """Make a key that recognises a sheet later without holding its name, which may be a person's."""
    return digest(file.casefold(), sheet.casefold())


class Overrides:
    """The organizer's corrections. Those of earlier uploads yield to `given`, and need not fit.

    Those in `remembered` are for a header in any file, and those in `by_sheet` for one `sheet_key`. There a
    blank means that the column was left as it was guessed. `settings` collects each sheet's settings.
    """

    def __init__(
        self,
        given: Mapping[str, str],
        remembered: Mapping[str, str],
        log: Log,
        by_sheet: Mapping[str, Mapping[str, str]] | None = None,
    ) -> None:
        self.settings: dict[str, dict[str, str]] = defaultdict(dict)
        self._by_sheet = by_sheet or {}
        self._given = {_plain(key): (key, one_line(clean(value))) for key, value in given.items()}
        self._remembered = {_plain(key): value for key, value in remembered.items()}
        self._used: set[str] = set()
        self._log = log

    def _find(self, file: str, sheet: str, *names: str) -> str | None:
        """The correction given for any of the names, from the narrowest scope that has one."""
        if not self._given:
            return None
        scopes = [f"{scope}::" for scope in (f"{file}/{sheet}", file, sheet) if scope]
        keys = [_plain(scope + name) for scope in [*scopes, ""] for name in names]
        self._used.update(keys)
        return next((self._given[key][1] for key in keys if key in self._given), None)

    def setting(self, name: str, file: str = "", sheet: str = "") -> str | None:
        """The value of a setting such as `@header`: given now, else remembered, else None."""
        found = self._find(file, sheet, name)
        key = sheet_key(file, sheet)
        if found is None and name in self._by_sheet.get(key, {}):
            found = self._by_sheet[key][name]
            what = _SHEET_SETTINGS.get(name, name)
            self._log.warn(
                f"Your earlier choice of {what} was used for this file of the same name.",
                Place(file, sheet),
            )
        if found is not None and name in _SHEET_SETTINGS:
            self.settings[key][name] = found
        return self._remembered.get(name) if found is None else found

    def _recall(self, sheet: Sheet, column: Column) -> str:
        """The correction that an earlier upload made to the column, or a blank."""
        own = self._by_sheet.get(sheet_key(sheet.file, sheet.name), {})
        value = own.get(column.header, self._remembered.get(_plain(column.header), ""))
        # Ranks with no team of their own were in a row for each player and team.
        return "" if value == f"{ColumnRole.TEAM_RANK}:" and not sheet.having(ColumnRole.TEAM) else value

    def corrections(self, sheet: Sheet) -> Iterator[Candidate]:
        """The roles that were chosen for the sheet's columns."""
        allowed = ROLE_LABELS[sheet.use]
        headers = {column.header.upper() for column in sheet.columns}
        for column in sheet.columns:
            letters = [] if column.letter in headers else [column.letter]
            given = self._find(sheet.file, sheet.name, column.header, *letters)
            value = self._recall(sheet, column) if given is None else given
            word, _, team = value.partition(":")
            role = word.strip().lower().replace("_", "-").replace(" ", "-")
            if role in allowed:
                if given is None and role in REVERSED:
                    message = "Read as a scale where 1 is best, as this header was in an earlier upload."
                    self._log.warn(message, sheet.place(None, column))
                team = (team.strip() or column.team or column.header) if role in PER_TEAM else ""
                reason = "You said so" + " in an earlier upload" * (given is None)
                yield Candidate(column, ColumnRole(role), reason, team, chosen=True)
            elif given is not None and role not in list(ColumnRole):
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
