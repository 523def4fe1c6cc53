"""Cells that name teams: one, a tie, or a list. A team's own name may hold a comma or an "or"."""

import re
from collections.abc import Collection, Iterator

from league.english import listing
from league.importer.common.findings import Answer, Log
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import (
    QUOTED_ITEM,
    is_quoted,
    means_nothing,
    mentions,
    one_line,
    quoted,
    split_list,
    unquote,
)
from league.importer.tables.table import Column, Sheet

_NUMBERING = re.compile(r"\d{1,2}(?:[.)]|(?:st|nd|rd|th)[:.]?) +(?=\S)")
_LOOSE = ",| or |\\|"


class TeamCells:
    """Splits cells into team names, best first, with ties together. `names` are known to be whole names."""

    def __init__(self, names: Collection[str]) -> None:
        self._whole = {name.casefold() for name in names}
        divisible = sorted((name for name in set(names) if "," in name), key=len, reverse=True)
        self._item = "|".join([QUOTED_ITEM, *map(re.escape, divisible), ".*?"])
        self._read: dict[str, list[list[str]]] = {}

    def __call__(self, cell: str) -> list[list[str]]:
        if cell not in self._read:
            self._read[cell] = [tier for tier in self._tiers(cell) if tier]
        return self._read[cell]

    def names(self, cell: str) -> list[str]:
        """Every name in the cell, for callers to whom ties do not matter."""
        return [name for tier in self(cell) for name in tier]

    def _tiers(self, cell: str) -> Iterator[list[str]]:
        if one_line(cell).casefold() in self._whole:
            yield [one_line(cell)]
            return
        bare = re.sub(r'"[^"]*"', "", cell)
        between = "[;\n]" if re.search("[;\n]", bare) else ",| > |\\|"
        items = re.findall(rf"(?si) *({self._item}) ?({between}|=|\Z)", cell)
        numbered = [_NUMBERING.match(item) for item, _ in items if item.strip()]
        tier: list[str] = []
        for item, mark in items:
            if item := item.strip():
                tier += self._read_item(item, len(numbered) > 1 and all(numbered))
            if mark != "=":
                yield tier
                tier = []

    def _read_item(self, item: str, in_numbered_list: bool) -> list[str]:
        """The team in an item of a list, without its number, or the teams that tie in `Hawks or Owls`."""
        if is_quoted(item) or item.casefold() in self._whole:
            return [one_line(unquote(item))]
        if numbering := _NUMBERING.match(item):
            rest = item[numbering.end() :]
            # "1st Avenue" and "1. FC Nord" are names.
            if in_numbered_list or rest.casefold() in self._whole or re.search("[:)]", numbering[0]):
                item = rest
        either = split_list(item, " or | ?/ ?")
        is_tie = len(either) > 1 and (
            " or " in item or all(name.casefold() in self._whole for name in either)
        )
        return either if is_tie else [item]


def _holds_one_team(sheet: Sheet, column: Column) -> bool:
    single = "(choice|preference) 1|(1st|first|top) (team )?(choice|preference)"
    return (
        column.role == ColumnRole.LOCK
        or len(sheet.having(ColumnRole.CHOICE)) > 1
        or mentions(words_in_header(column.header), single)
    )


def _unnumbered(sheets: list[Sheet]) -> Iterator[str]:
    """The names in columns where every answer starts with the same number, as in `1. Owls`."""
    for column in (column for sheet in sheets for column in sheet.having(ColumnRole.CHOICE)):
        found = [_NUMBERING.match(cell) for cell in column.distinct if not means_nothing(cell)]
        if len(found) > 1 and all(found) and len({number[0] for number in found if number}) == 1:
            rests = (number.string[number.end() :] for number in found if number)
            yield from (rest for rest in rests if not re.search(f'[;=>"\n]|{_LOOSE}', rest))


def whole_names(sheets: list[Sheet], known: Collection[str], log: Log) -> list[str]:
    """Find names such as `Acme, Inc.` that must not be split, in the columns that hold one team to a cell."""
    cells = {
        one_line(cell): sheet.place(None, column)
        for sheet in sheets
        for column in sheet.having(ColumnRole.CHOICE, ColumnRole.LOCK)
        if _holds_one_team(sheet, column)
        for cell in column.distinct
        if not re.search('[;=>"\n]', cell)
    }
    parts = {cell: [part.casefold() for part in split_list(cell, _LOOSE)] for cell in cells}
    named = {name.casefold() for name in known}
    alone = named | {found[0] for found in parts.values() if len(found) == 1}
    # The items of lists change places. The parts of a name do not.
    leading = {part for found in parts.values() for part in found[:1]}
    alone |= leading & {part for found in parts.values() for part in found[1:]}
    whole = list(_unnumbered(sheets))
    for cell, found in parts.items():
        if len(found) < 2 or cell.casefold() in named or set(found) <= alone:
            continue
        if alone.isdisjoint(found):
            whole.append(cell)
            continue
        several = listing(split_list(cell, _LOOSE))
        options = [Answer("one", "One team"), Answer("several", f"Several: {several}")]
        text = f"Is {quoted(cell)} one team or several?"
        if log.ask(("whole", cell.casefold()), text, options, cells[cell], "several") == "one":
            whole.append(cell)
    return whole
