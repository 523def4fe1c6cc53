"""Practice nights: what each family said, and which teams that rules out or favours."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from league.records.days import WEEK, Days, day_names, days_in
from league.records.meanings import ABOUT_DAYS, Meaning
from league.records.text import fold, some
from league.records.types import DivisionRecord, ParticipantRecord, TeamRecord

_NO_ANSWER = re.compile(
    r"\W*(n/?a|no(ne|pe|thing)?|nil|all( days)?|any\w*|either|every ?day|flexible|open|0|false|ningun\w*|tbd"
    r"|(no|none|any|all|were|we are) .*"
    r"(conflicts?|pref\w*|fine|ok|good|works?|flexible|days?|restrictions?))?\W*"
)
_NOT = (
    r"\b(?:no|not|non|except|but|besides|other than|never|cant|cannot|\w+nt|unavailable|unable|impossible)\b"
)
_IN_FAVOUR = r"(?<!not )\b(?:only|prefer\w*|best|all|every|can(?! not)|available|ok|fine|works)\b"
# What a cell may say under a header that names its day.
_IMPOSSIBLE = re.compile(
    r"impossible|unavailable|unable|conflict|busy|never|can ?no?t|not (avail|poss|able)|(no|n)t work"
)
_IDEAL = re.compile(r"(?<!not )(?<!least )(ideal|prefer|best|first|favou?rite|1st|great)")
_POSSIBLE = re.compile(
    r"\b(ok|okay|fine|possible|available|maybe|acceptable|can|works|neutral|if|not|least|[2-9])"
)
_TICKED = re.compile(r"y|yes|x|true|1|si|ja|oui|checked|[✓✔✅]")
_UNTICKED = re.compile(r"n|no|false|0|nein|non|[❌✗]")
_NONE: Days = frozenset()


class _Cell(NamedTuple):
    cannot: Days = _NONE
    can: Days = _NONE
    prefers: Days = _NONE


@dataclass
class Availability:
    """`unread` has the cells that could not be understood."""

    cannot: Days = _NONE
    prefers: Days = _NONE
    unread: list[str] = field(default_factory=list)

    def rules_out(self, team: TeamRecord) -> Days:
        return self.cannot & days_in(team.practice)


def availability(division: DivisionRecord, player: ParticipantRecord) -> Availability:
    found, can, asked = Availability(), _NONE, _NONE
    for header, meaning in division.meanings.items():
        if meaning not in ABOUT_DAYS:
            continue
        text = player.attributes.get(header, "")
        if (cell := _read(header, meaning, text)) is None:
            found.unread.append(text)
            continue
        found.cannot |= cell.cannot
        found.prefers |= cell.prefers
        if meaning == Meaning.CAN_PRACTICE:
            can |= cell.can | cell.prefers
            asked |= _day_of(header) or (WEEK if cell.can else _NONE)
    if can:
        found.cannot |= asked - can
    found.prefers -= found.cannot
    return found


def _day_of(header: str) -> Days:
    """The day that a column of a grid is about."""
    return days if len(days := days_in(header)) == 1 else _NONE


def _as_meant(meaning: Meaning, days: Days) -> _Cell:
    return _Cell(*(days if meaning == other else _NONE for other in ABOUT_DAYS))


@lru_cache(maxsize=4096)
def _read(header: str, meaning: Meaning, text: str) -> _Cell | None:
    folded = fold(text)
    if (day := _day_of(header)) and text and (len(folded) == 1 or not days_in(text)):
        return _read_tick(meaning, day, folded)
    if not days_in(text):
        return _Cell() if _NO_ANSWER.fullmatch(folded) else None
    if meaning == Meaning.CANNOT_PRACTICE:
        # "Only Monday" may be the one day that is out, or the one that is not.
        is_turned = re.search(_IN_FAVOUR, folded) and not folded.startswith("any")
        return None if is_turned else _Cell(cannot=days_in(text))
    wanted, *unwanted = re.split(_NOT, folded, maxsplit=1)
    if unwanted and not days_in(unwanted[0]):
        return None
    cell = _as_meant(meaning, days_in(wanted))
    return cell._replace(cannot=days_in("".join(unwanted)))


def _read_tick(meaning: Meaning, day: Days, folded: str) -> _Cell | None:
    if _IMPOSSIBLE.search(folded):
        return _Cell(cannot=day)
    if _IDEAL.search(folded):
        return _Cell(prefers=day)
    if _TICKED.fullmatch(folded):
        return _as_meant(meaning, day)
    if _UNTICKED.fullmatch(folded):
        return _Cell(cannot=day) if meaning == Meaning.CAN_PRACTICE else _Cell()
    if _POSSIBLE.search(folded):
        return _Cell(can=day)
    return _Cell() if _NO_ANSWER.fullmatch(folded) else None


def on_days(days: Days, word: str = "and") -> str:
    *rest, last = day_names(days)
    return f"{', '.join(rest)} {word} {last}" if rest else last


def practice_remarks(division: DivisionRecord, said: dict[int, Availability]) -> Iterator[str]:
    """What the nights will not do, and what would mend it. `said` is by participant key."""
    teams = [team for team in division.teams if team.max_size != 0]
    if unread := [f"“{cell}” ({one.name})" for one in division.participants for cell in said[one.key].unread]:
        yield f"These answers about practice were not understood, and do nothing: {some(unread)}."
    if not any(answer.cannot or answer.prefers for answer in said.values()):
        return
    if dayless := [team.name for team in teams if not days_in(team.practice)]:
        whom = "The teams have" if len(dayless) == len(teams) else f"For {some(dayless)} there is"
        yield f"{whom} no practice day, so families' days do nothing there. Add one to each team."
    fitting: dict[frozenset[int], list[str]] = defaultdict(list)
    for player in division.participants:
        fits = frozenset(team.key for team in teams if not said[player.key].rules_out(team))
        fitting[fits].append(player.name)
        if teams and not fits:
            free = WEEK - said[player.key].cannot
            remedy = f"Move a team's practice to {on_days(free, 'or')}, or ask" if free else "Ask"
            yield f"{player.name} can make no team's practice. {remedy} the family for another day."
    yield from _oversubscribed(division, teams, fitting)


def _oversubscribed(
    division: DivisionRecord, teams: list[TeamRecord], fitting: dict[frozenset[int], list[str]]
) -> Iterator[str]:
    """The fewest days that have too few places for the players who fit no other: Hall's condition."""
    everyone = len(division.participants)
    share = -(-everyone // max(len(teams), 1))
    is_even = len({team.max_size for team in teams}) == 1 and not division.may_be_empty
    used = sorted({day for team in teams for day in days_in(team.practice)})
    for days in (frozenset(chosen) for size in range(1, len(used)) for chosen in combinations(used, size)):
        there = [team for team in teams if days_in(team.practice) and days_in(team.practice) <= days]
        keys = {team.key for team in there}
        confined = [name for fits, names in fitting.items() if fits and fits <= keys for name in names]
        places = sum(share if is_even else team.max_size or everyone for team in there)
        if len(confined) > places:
            yield (
                f"{len(confined):,} players can practice only on {on_days(days, 'or')}, where there are "
                f"{places:,} places{' on teams of even size' * is_even}. Move another team's practice there, "
                f"or find another day for {len(confined) - places:,} of them: {some(confined, 12)}."
            )
            return
