"""Columns whose cells name players, teams or coaches, whatever their headers say."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice

from league.english import count
from league.importer.columns.evidence import (
    SOMETHING_ELSE,
    Doubt,
    Evidence,
    Scene,
    headers,
    says,
    unexplained,
)
from league.importer.columns.identity import could_be_ids
from league.importer.common import header_words, leanings, roles
from league.importer.common.findings import Answer
from league.importer.common.header_guess import EXACT, NOT_ABOUT_TEAMS, words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import id_key, means_nothing, plain_words, quoted
from league.importer.tables.numbers import share_numeric
from league.importer.tables.table import Candidate, Column, Sheet, Who

_SENSES = [
    Answer(ColumnRole.FRIEND, "They would like to play together"),
    Answer(ColumnRole.TOGETHER, "They must be on the same team"),
    Answer(ColumnRole.APART, "They must be kept apart"),
    SOMETHING_ELSE,
]
_AS_CHOICES = Answer(ColumnRole.CHOICE, "The teams that the players want, best first")
_ABOUT_TEAMS = [
    Answer(ColumnRole.CHOICE, "The player would like that team"),
    Answer(ColumnRole.LOCK, "The player must be on that team"),
    Answer(ColumnRole.BAN, "The player must not be on that team"),
    SOMETHING_ELSE,
]
# These may share a name with a player, and be no request.
_OTHER_PEOPLE = (
    "parents?|guardians?|account|user|mothers?|fathers?|mom|dad|emergency|coach|volunteer|evaluator|rater"
    "|nick\\w*|middle|first|last|surname|school|city"
)
_EARLIER = "previous|last|prior|former|old"
_NOT_TEAMS = f"{NOT_ABOUT_TEAMS}|pos|posi\\w+|roles?|lanes?|days"
_ITEMS = re.compile(r"[;,/&+|\n]| (?:and|or) ")
_SAMPLED_CELLS = 60
_HALF, _NEARLY_ALL = 0.5, 0.8
_SMALL_NUMBER = re.compile(r"[-+]?\d{0,3}([.,]\d+)?")
_LONGEST_TEAM_WORDS = 8


@dataclass
class _References:
    """What a column's items come to. `pairs` has who named whom."""

    items: int = 0
    own: int = 0
    pairs: list[tuple[Who, Who]] = field(default_factory=list)
    # All are small numbers, which any column of marks could match.
    are_small: bool = True
    has_lists: bool = False

    @property
    def mutual(self) -> int:
        return len(set(self.pairs) & {(other, who) for who, other in self.pairs}) // 2


def _name_key(text: str) -> str:
    return " ".join(sorted(plain_words(text).split()))


def _directory(scene: Scene) -> dict[str, Who]:
    """Everyone, by name, by ID and by a first name that nobody else has."""
    everyone = [who for sheet in scene.sheets if sheet.has_players for who in sheet.people()]
    everyone += [
        Who(player.name, player.source_id, "")
        for division in scene.league.divisions
        for player in division.participants
    ]
    named = {_name_key(who.name): who for who in everyone if who.name}
    first_names = {who: plain_words(who.name).partition(" ")[0] for who in named.values()}
    times = Counter(first_names.values())
    return (
        {first: who for who, first in first_names.items() if times[first] == 1}
        | {id_key(who.source_id): who for who in everyone if who.source_id}
        | named
    )


def _references(column: Column, people: list[Who], directory: Mapping[str, Who]) -> _References:
    found = _References()
    rows = zip(people, column.cells, strict=True)
    for who, cell in islice(
        ((who, cell) for who, cell in rows if cell and id_key(cell) != "0"), _SAMPLED_CELLS
    ):
        items = [cell] if _name_key(cell) in directory else _ITEMS.split(cell)
        items = [item.strip() for item in items if not means_nothing(item)]
        found.has_lists |= len(items) > 1 and not re.fullmatch(r"\d+[,/]\d+", cell)
        for item in items:
            found.items += 1
            found.are_small &= bool(_SMALL_NUMBER.fullmatch(id_key(item)))
            if other := directory.get(id_key(item)) or directory.get(_name_key(item)):
                if _name_key(other.name) == _name_key(who.name) and (
                    who.name or other.source_id == who.source_id
                ):
                    found.own += 1
                else:
                    found.pairs.append((who, other))
    return found


def _sense(column: Column) -> ColumnRole:
    if says(column, leanings.APART):
        return ColumnRole.APART
    return ColumnRole.FRIEND if says(column, f"{leanings.WITH}|{leanings.CHOICE}") else ColumnRole.KEEP


def _names_players(column: Column, found: _References) -> bool:
    leans = _sense(column) != ColumnRole.KEEP
    if len(found.pairs) < max(_HALF * found.items, 1 if leans or found.items == 1 else 2):
        return False
    if not found.are_small:
        return True
    is_likely = leans or says(column, "id") or found.has_lists or found.mutual > max(1, len(found.pairs) / 4)
    # A few labels that are each used several times, such as 1 and 2, are no players.
    is_varied = len({other for _, other in found.pairs}) >= _HALF * min(len(found.pairs), _SAMPLED_CELLS / 2)
    return is_likely and is_varied and not found.own and len(found.pairs) >= _NEARLY_ALL * found.items


def players(sheet: Sheet, scene: Scene) -> Evidence:
    """A column that names other players is a request or a rule. Only the organizer can be sure which."""
    if not sheet.has_players:
        return
    yield from _lone_surnames(sheet)
    wanted = [
        column for column in sheet.having(ColumnRole.CHOICE) if not column.chosen and column.strength < EXACT
    ]
    others = [
        column
        for column in unexplained(sheet)
        if _sense(column) != ColumnRole.KEEP or not says(column, _OTHER_PEOPLE)
    ]
    if not wanted and not others:
        return
    directory, people = _directory(scene), sheet.people()
    ids = None if sheet.having(ColumnRole.ID) else _spare_ids(others)
    if ids:
        directory = dict(zip(map(id_key, ids.cells), people, strict=True)) | directory
    found = {
        column: _references(column, people, directory) for column in (*wanted, *others) if column is not ids
    }
    # Numbered teams match the first few IDs. Requests for players go to most of the players.
    choosing = [column for column in found if says(column, leanings.CHOICE) and found[column].are_small]
    if len({other for column in choosing for _, other in found[column].pairs}) < _HALF * min(
        len(people), _SAMPLED_CELLS
    ):
        found = {column: named for column, named in found.items() if column not in choosing}
    groups = defaultdict(list)
    for column in sorted(found, key=lambda column: column.index):
        if _names_players(column, found[column]):
            groups[_stem(column) or column.header].append(column)
    for group in groups.values():
        if ids and not {id_key(cell) for column in group for cell in column.distinct}.isdisjoint(
            map(id_key, ids.cells)
        ):
            yield Candidate(ids, ColumnRole.ID, "Another column names players by it")
        yield _about_players(group, found[group[0]])
    if sum(_name_key(column.header) in directory for column in others) > _HALF * len(people) > 1:
        scene.log.warn(
            "The columns that are headed by players' names are not read as requests. To use them, list each "
            "player's friends in one column.",
            sheet.place(),
        )


def _spare_ids(columns: list[Column]) -> Column | None:
    differing = (column for column in columns if could_be_ids(column) and _sense(column) == ColumnRole.KEEP)
    return next((column for column in differing if says(column, header_words.ID) or column.index == 0), None)


def _about_players(group: list[Column], found: _References) -> Doubt:
    who, other = (person.name or person.source_id for person in found.pairs[0])
    pairs = (
        f" There {'is' if found.mutual == 1 else 'are'} {count(found.mutual, 'pair')} who name each other."
        * bool(found.mutual)
    )
    text = f"Under {headers(group)}, {who} names {other}.{pairs} What does that mean?"
    options = [*_SENSES[:-1], _AS_CHOICES, SOMETHING_ELSE] if says(group[0], leanings.CHOICE) else _SENSES
    return Doubt(group, ("people", _stem(group[0])), text, options, _sense(group[0]))


def _lone_surnames(sheet: Sheet) -> Evidence:
    """A friend's last name goes with a first name beside it. Alone, the column has the whole request."""
    beside = {column.index + step for column in sheet.having(*roles.PLAYER_RULES) for step in (-1, 1)}
    for column in sheet.having(ColumnRole.FRIEND_LAST_NAME):
        if column.index not in beside or says(column, "first|full"):
            yield Candidate(column, ColumnRole.FRIEND, "Its header says so")


def _stem(column: Column) -> str:
    """The header without its number or remark, which `Wahl 1` shares with `Wahl 3 (Reserve)`."""
    if not column.is_headed:
        return column.header
    words = words_in_header(re.sub(r"\(.*\)", "", column.header)).split()
    return " ".join(
        bare
        for word in words
        if word not in header_words.ORDINALS and (bare := re.sub(r"\d+(st|nd|rd|th)?", "", word))
    )


def _answers(column: Column) -> set[str]:
    return {plain_words(cell) for cell in column.distinct[:_SAMPLED_CELLS] if not means_nothing(cell)}


def choices(sheet: Sheet, scene: Scene) -> Evidence:
    """Columns side by side that hold the same few answers, and never one twice in a row, are a ranking."""
    known = sheet.having(ColumnRole.CHOICE)
    for column in unexplained(sheet) if known else ():
        if _stem(column) in map(_stem, known):
            yield Candidate(column, ColumnRole.CHOICE, "It goes on from the other choices")
    if known or sheet.having(*roles.TEAM_PREFERENCES):
        return
    for run in _rankings(
        [column for column in unexplained(sheet) if not says(column, _NOT_TEAMS) and not column.misfit]
    ):
        has_words = share_numeric(run[0]) < _HALF
        is_numbered = len(run) > 1 and len(set(map(_stem, run))) == 1
        leans = says(run[0], leanings.CHOICE) and (has_words or is_numbered)
        if leans or (len(run) > 1 and has_words):
            text = f"What are the answers under {headers(run)}, such as {quoted(run[0].distinct[0])}?"
            usual = ColumnRole.CHOICE if leans and len(run) > 1 else ColumnRole.KEEP
            parts = [
                Doubt(
                    [column],
                    ("choice", column.header),
                    f"What is under {headers([column])}?",
                    _ABOUT_TEAMS,
                    usual,
                )
                for column in run
            ]
            options = [_AS_CHOICES, SOMETHING_ELSE]
            yield Doubt(
                run, ("choices", headers(run)), text, options, usual, parts=parts if len(run) > 1 else ()
            )


def _rankings(columns: list[Column]) -> Iterator[list[Column]]:
    run: list[Column] = []
    for column in columns:
        answers = _answers(column)
        is_short = sum(answer.count(" ") < _LONGEST_TEAM_WORDS for answer in answers) > _HALF * len(answers)
        if (
            not is_short
            or len(answers) < 2
            or all(re.fullmatch(f"{leanings.YES}|{leanings.NO}", one) for one in answers)
        ):
            continue
        if run and not _goes_on(run, column):
            yield run
            run = []
        run.append(column)
    if run:
        yield run


def _goes_on(run: list[Column], column: Column) -> bool:
    if column.index != run[-1].index + 1:
        return False
    if says(column, leanings.CHOICE) and _stem(column) == _stem(run[0]):
        return True
    earlier, answers = set().union(*map(_answers, run)), _answers(column)
    rows = list(zip(column.cells[:_SAMPLED_CELLS], *(before.cells for before in run), strict=False))
    twice = sum(bool(cell) and cell in before for cell, *before in rows)
    return len(answers & earlier) >= _HALF * len(answers) and twice <= (1 - _NEARLY_ALL) / 2 * len(rows)


def teams(sheet: Sheet, scene: Scene) -> Evidence:
    """A column that names the league's teams or coaches may be a choice or a rule."""
    for column in unexplained(sheet) if scene.teams and sheet.has_players else ():
        answers = _answers(column)
        if (
            not answers
            or any(map(str.isdecimal, answers))
            or says(column, f"{_EARLIER}|parents?|guardians?|volunteer")
        ):
            continue
        about, example = ("names", plain_words(column.header)), quoted(column.distinct[0])
        repeats = len(answers) < sum(map(bool, column.cells))
        if len(answers & scene.teams.keys()) >= _NEARLY_ALL * len(answers):
            text = f"{headers([column])} names teams, such as {example}. What does that mean?"
            usual = ColumnRole.CHOICE if says(column, leanings.CHOICE) else ColumnRole.KEEP
            yield Doubt([column], about, text, _ABOUT_TEAMS, usual)
        elif (
            repeats
            and len(answers & scene.coaches.keys()) >= _NEARLY_ALL * len(answers)
            and not says(column, "coach")
        ):
            text = f"{headers([column])} names coaches, such as {example}. What does that mean?"
            options = [
                Answer(ColumnRole.COACH_REQUEST, "The player would like that coach"),
                *_ABOUT_TEAMS[1:],
            ]
            yield Doubt([column], about, text, options, ColumnRole.KEEP)
