"""The league's divisions, under the spelling first seen."""

import re
from functools import lru_cache

from league.english import listing
from league.importer.common import header_words, limits
from league.importer.common.existing_league import Known
from league.importer.common.findings import Answer, Log, UnreadableFile
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import fold_signed, mentions, plain_words, quoted
from league.importer.players.rows import Row
from league.importer.tables.table import Sheet
from league.records import DivisionRecord
from league.records.types import DIVISION_FIELDS, INHERITED_FIELDS, values_of

# Sheets list different players if over this share of the names are different. A few may be namesakes.
_DIFFERENT_SHARE = 0.9


@lru_cache(maxsize=1024)
def division_key(name: str) -> str:
    """Make a key that is the same for `U10 Boys`, `10U boys` and `u-10 Boys`."""
    return re.sub(
        r"\bu ?0?(\d+)\b|\b0?(\d+) ?u\b", lambda found: f"u{found[1] or found[2]}", fold_signed(name)
    )


class Divisions:
    """The records of the divisions, which start empty and are filled as the files are read."""

    def __init__(self, known: Known) -> None:
        self._by_key: dict[str, DivisionRecord] = {}
        self.records: list[DivisionRecord] = []
        for division in known.league.divisions:
            record = DivisionRecord(**values_of(division, DIVISION_FIELDS))
            self.records.append(record)
            self._by_key[division_key(division.name)] = record
        self._inherited = values_of(self.records[0], INHERITED_FIELDS) if self.records else {}
        for alias, name in known.division_aliases.items():
            if renamed := self.find(name):
                self._by_key.setdefault(division_key(alias), renamed)

    def find(self, name: str) -> DivisionRecord | None:
        return self._by_key.get(division_key(name))

    def get(self, name: str) -> DivisionRecord:
        """Find the division of that name, or add it."""
        if (found := self.find(name)) is None:
            if len(self.records) >= limits.DIVISIONS:
                raise UnreadableFile(
                    f"There are more than {limits.DIVISIONS} divisions, the most that a league can have. "
                    "Check which column is read as the division."
                )
            found = self._by_key[division_key(name)] = DivisionRecord(name, **self._inherited)
            self.records.append(found)
        return found

    @property
    def is_undivided(self) -> bool:
        """Whether the league has a single division, with no name."""
        return len(self.records) == 1 and not self.records[0].name

    def could_adopt(self, names: set[str]) -> bool:
        return self.is_undivided and len({division_key(name) for name in names}) == 1

    def adopt(self, names: set[str]) -> None:
        """A league's only division, if it has no name, is the one division that the files name."""
        if self.could_adopt(names):
            self._by_key[division_key(min(names))] = self.records[0]


def name_divisions_after_sheets(
    rows: dict[Sheet, list[Row]], divisions: Divisions, has_players: bool, log: Log
) -> None:
    """Put rows in the division that their sheet is named for, asking if the names are new."""
    bare = [
        sheet
        for sheet in rows
        if rows[sheet] and not sheet.division and not sheet.having(ColumnRole.DIVISION)
    ]
    bare = [sheet for sheet in bare if not any(row.division for row in rows[sheet])]
    named = {division_key(row.division) for group in rows.values() for row in group}
    own = [sheet for sheet in bare if divisions.find(sheet.subject) or division_key(sheet.subject) in named]
    lists = [sheet for sheet in bare if sheet not in own and sheet.use != SheetKind.DETAILS]
    if has_players or len(bare) < len(rows):
        lists = [sheet for sheet in lists if not sheet.only_rates]
    names = [{plain_words(row.label) for row in rows[sheet]} for sheet in lists]
    if len(lists) > 1 and len(set().union(*names)) > _DIFFERENT_SHARE * sum(map(len, names)):
        titles = listing((quoted(sheet.subject) for sheet in lists), 5)
        named_so = all(mentions(plain_words(sheet.subject), header_words.DIVISION_NAME) for sheet in lists)
        usual = "each" if named_so else "one"
        options = [
            Answer("each", "Yes, make teams for each on its own"),
            Answer("one", "No, they play together"),
        ]
        text = f"{titles} list different players. Is each a division?"
        if log.ask(("sheets", titles), text, options, lists[0].place(), usual) == "each":
            own += lists
    for sheet in own:
        sheet.division = sheet.subject
        for row in rows[sheet]:
            row.division = sheet.subject
