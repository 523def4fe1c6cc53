"""Which columns say who a row is about."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from league.importer.columns.evidence import SOMETHING_ELSE, Doubt, Evidence, Scene, says, unexplained, unused
from league.importer.columns.figures import counts_rows
from league.importer.common import header_words, leanings, roles
from league.importer.common.findings import Answer
from league.importer.common.header_guess import EXACT
from league.importer.common.roles import ColumnRole
from league.importer.common.text import id_key, plain_words, quoted
from league.importer.tables.numbers import share_numeric
from league.importer.tables.table import Candidate, Column, Sheet, Who

LIST_NUMBER = re.compile(r"^\d{1,4}[.)] ")
_NAME_LIKE = re.compile(r"[^\W\d][^\d@]*")
_LONG_NUMBER = re.compile(r"\d{4,}")
_NOT_NAMES = f"{header_words.OTHER_PERSON}|{header_words.COMMENT}|{header_words.NEEDLESS}"
# With no header to say so, a column holds the names if it has different ones for this share of the rows.
_NAMED_SHARE = 0.7
_NAME_ROWS = 50  # Enough to judge whether two columns name the same people.
# The share of a column's values that another sheet must have: under the same header, and under another.
_SAME_HEADER_OVERLAP, _OTHER_HEADER_OVERLAP = 0.5, 0.8
_KEY_COLUMNS = 30  # A sheet's key is among its first columns.
_SMALL_NUMBER = 2  # Numbers with this many digits are the same in many columns by chance.


class Key(NamedTuple):
    """A column in which most players differ, and whom each of its values stands for."""

    header: str
    is_id: bool
    meant: dict[str, Who]


def numbered_players(sheet: Sheet, scene: Scene) -> Evidence:
    """Beside a column of names, a `Player` column of numbers holds IDs."""
    numbered = [
        column for column in sheet.having(ColumnRole.NAME) if all(map(str.isdecimal, column.distinct))
    ]
    if len(numbered) == 1 and len(sheet.having(*roles.NAMES)) > 1 and not sheet.having(ColumnRole.ID):
        yield Candidate(numbered[0], ColumnRole.ID, "It holds numbers, and another column has the names")


def whole_or_split_names(sheet: Sheet, scene: Scene) -> Evidence:
    """Decide between a column of whole names and columns of first and last names."""
    found = {column.role: column for column in sheet.having(*roles.NAMES)}
    name, first, last = (found.get(role) for role in roles.NAMES)
    half = first or last
    if name and half and not name.chosen:
        if not (first and last) and name.strength <= half.strength and not _has_full_names(name):
            # `Name` beside `Surname`, or `Nom` beside `Prénom`.
            role = ColumnRole.LAST_NAME if first else ColumnRole.FIRST_NAME
            yield Candidate(name, role, f"{quoted(half.header)} has the rest of the name")
        elif half.chosen or name.strength < half.strength:
            yield unused(name, sheet, f"{quoted(half.header)} is surer to be the player's")
    if name and name.role == ColumnRole.NAME and name.distinct and name.strength < EXACT:
        halves = [column for column in (first, last) if column]
        weaker = [column for column in halves if name.chosen or column.strength < name.strength]
        # They are a parent's, unless the player's name has them in it.
        if not all(_is_part_of(column, name) for column in weaker):
            yield from (unused(column, sheet, "It is not part of the player's name") for column in halves)


def _is_part_of(half: Column, name: Column) -> bool:
    pairs = zip(half.cells[:_NAME_ROWS], name.cells, strict=False)
    return all(plain_words(part) in plain_words(whole) for part, whole in pairs if part)


def _has_full_names(column: Column) -> bool:
    return sum(" " in cell for cell in column.distinct) > len(column.distinct) / 2


def _holds_names(column: Column) -> bool:
    names = sum(bool(_NAME_LIKE.fullmatch(LIST_NUMBER.sub("", cell))) for cell in column.distinct)
    return names >= _NAMED_SHARE * len(column.cells) and not says(column, _NOT_NAMES)


def names_by_cells(sheet: Sheet, scene: Scene) -> Evidence:
    """Take the first column whose cells look like names, when no header says which has the players."""
    if not sheet.has_players or sheet.having(*roles.NAMES):
        return
    has_id = bool(sheet.having(ColumnRole.ID))
    named = [
        column
        for column in unexplained(sheet)
        if _holds_names(column) and (not has_id or _has_full_names(column))
    ]
    if not named:
        return
    yield _as_names(named[0], sheet, scene)
    first, second = named[0], next((column for column in named if column.index == named[0].index + 1), None)
    if second and not _has_full_names(first) and not _has_full_names(second):
        whole = quoted(f"{first.cells[0]} {second.cells[0]}")
        yield Doubt(
            [second],
            ("surname", sheet.label),
            f"Do two columns make up each name, as in {whole}?",
            [Answer("yes", "Yes"), SOMETHING_ELSE],
            default="yes" if len(sheet.columns) == 2 and not sheet.header_row else ColumnRole.KEEP,
            roles={"yes": ColumnRole.LAST_NAME},
        )
        if second.role == ColumnRole.LAST_NAME:
            yield Candidate(first, ColumnRole.FIRST_NAME, "The next column has the rest of the name")


def _as_names(column: Column, sheet: Sheet, scene: Scene) -> Candidate:
    start = "No header says which column has the players" if sheet.header_row else "No header row was found"
    scene.log.warn(
        f"{start}, so names were read from this column, starting with {quoted(column.distinct[0])}.",
        sheet.place(None, column),
    )
    return Candidate(column, ColumnRole.NAME, "Its cells look like names")


def could_be_ids(column: Column) -> bool:
    """Whether every row has a value of its own."""
    return len(column.distinct) == len(column.cells) > 1


def shared_key(sheet: Sheet, scene: Scene) -> Evidence:
    """A sheet with no names is joined by a column that tells the players apart elsewhere, such as a bib."""
    if sheet.has_players and not sheet.having(*roles.NAMES) and (found := find_key(sheet, scene)):
        column, other = found
        sheet.keys = other.meant
        # The players' own ID needs no look-up.
        is_id = other.is_id and not column.chosen and sheet.having(ColumnRole.ID) in ([], [column])
        role = ColumnRole.ID if is_id else ColumnRole.KEY
        yield Candidate(column, role, f"It matches {quoted(other.header)} in the list of players")


def find_key(sheet: Sheet, scene: Scene) -> tuple[Column, Key] | None:
    """The column that best matches a key elsewhere, and that key."""
    chosen = sheet.having(ColumnRole.KEY)
    own = chosen or [
        column
        for column in sheet.columns[:_KEY_COLUMNS]
        if column.distinct and not column.chosen and column.role not in (*roles.RATINGS, *roles.PREFERENCES)
    ]
    values = {column: set(map(id_key, column.distinct)) for column in own}
    matches = []
    for key in _keys_elsewhere(sheet, scene):
        header, is_id, meant = key
        for column in own:
            overlap = len(values[column] & meant.keys()) / max(len(values[column]), 1)
            is_same = plain_words(header) == plain_words(column.header)
            is_telling = (
                is_same
                or chosen
                or says(column, header_words.ID)
                or max(map(len, values[column])) > _SMALL_NUMBER
            )
            if is_telling and overlap >= (
                _SAME_HEADER_OVERLAP if is_same or chosen else _OTHER_HEADER_OVERLAP
            ):
                by_id = is_id and column.role == ColumnRole.ID
                matches.append(((by_id, is_same, overlap, len(values[column])), column, key))
    return max(matches, key=lambda match: match[0])[1:] if matches else None


def _keys_elsewhere(sheet: Sheet, scene: Scene) -> Iterator[Key]:
    sources: list[tuple[str, bool, list[str], list[Who]]] = []
    for other in scene.sheets:
        if other is not sheet and other.has_players and other.having(*roles.NAMES):
            people = other.people()
            for column in other.having(*roles.KEPT, ColumnRole.ID):
                sources.append((column.header, column.role == ColumnRole.ID, column.cells, people))
    held = [
        (player, division.name) for division in scene.league.divisions for player in division.participants
    ]
    people = [Who(player.name, player.source_id, division) for player, division in held]
    sources.append(("ID", True, [who.source_id for who in people], people))
    for header in scene.league.columns:
        sources.append((header, False, [player.attributes.get(header, "") for player, _ in held], people))
    for header, is_id, cells, people in sources:
        times = Counter(cells)
        meant = {
            id_key(cell): who for cell, who in zip(cells, people, strict=True) if cell and times[cell] == 1
        }
        if len(meant) > (len(cells) - times[""]) / 2:
            yield Key(header, is_id, meant)


def last_resort(sheet: Sheet, scene: Scene) -> Evidence:
    """With nothing like a name, players go by a column in which they all differ: a nickname or a number."""
    if not sheet.has_players or sheet.having(*roles.IDENTITY):
        return
    known = {who.name for other in scene.sheets if other.has_players for who in other.people()} - {""}
    known |= {player.name for division in scene.league.divisions for player in division.participants}
    for column in filter(could_be_ids, unexplained(sheet)):
        if known and known.isdisjoint(column.distinct):
            continue
        is_number = counts_rows(column) or all(map(_LONG_NUMBER.fullmatch, column.sample))
        if says(column, header_words.ID) or (is_number and not says(column, leanings.RATING)):
            scene.log.note("With no column of names, players go by these IDs.", sheet.place(None, column))
            yield Candidate(column, ColumnRole.ID, "Every row has a value of its own")
            return
        if not share_numeric(column) and not says(column, f"{header_words.NEEDLESS}|{header_words.COMMENT}"):
            yield _as_names(column, sheet, scene)
            return
