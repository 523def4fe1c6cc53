"""Ratings in words that no list has, which the organizer puts in order."""

import re
from collections.abc import Mapping
from decimal import Decimal

from league.english import listing
from league.importer.common import leanings
from league.importer.common.findings import Answer, Log
from league.importer.common.text import plain_words, quoted
from league.importer.tables.table import Column, Sheet

MOST_LEVELS = 12
_LONGEST_LEVEL = 30
_USUAL_TOP = 5


def level_of(cell: str) -> str:
    """The folded word without its step, as in `Gold 2` or `Gold IV`. Blank if the cell could be no level."""
    word = re.sub(r"(?<=\w) ?\b(i{1,3}|iv|v)$| ?\d$", "", plain_words(cell))
    return word if len(cell) <= _LONGEST_LEVEL and cell[0].isalpha() and not re.search(r"\d", word) else ""


def likely_level(word: str) -> int | None:
    """From 1 to 5, where the word is like one that is known."""
    return next((level for level, like in enumerate(leanings.LEVELS, 1) if re.fullmatch(like, word)), None)


def put_in_order(
    sheet: Sheet, column: Column, unknown: list[str], known: Mapping[str, Decimal], log: Log
) -> dict[str, int | None]:
    """A number for each of the `unknown` cells, or None for unrated. Empty if they are not a few levels."""
    spelling = {level_of(cell): cell for cell in reversed(unknown)}
    if "" in spelling or len(spelling) > MOST_LEVELS:
        return {}
    if not known and set(spelling) <= set(leanings.METALS):
        return {cell: leanings.METALS.index(level_of(cell)) + 1 for cell in unknown}
    top = max(_USUAL_TOP, len(spelling) + len(set(known.values())))
    ends = {1: " (weakest)", top: " (strongest)"}
    options = []
    for level in range(1, top + 1):
        alike = listing((cell for cell, number in known.items() if number == level), 2)
        options.append(
            Answer(str(level), f"{level}, like {alike}" if alike else f"{level}{ends.get(level, '')}")
        )
    options.append(Answer("none", "It is no rating"))
    answers = {
        word: log.ask(
            ("level", plain_words(column.header), word),
            f"How strong is a player who is rated {quoted(spelling[word])}?",
            options,
            sheet.place(None, column),
            str(likely_level(word) or ""),
        )
        for word in reversed(spelling)
    }
    return {
        cell: int(answer) if (answer := answers[level_of(cell)]).isdecimal() else None for cell in unknown
    }
