"""Days of the week as people write them. A day is a number, and Monday is 0."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from league.records.text import fold

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEK = frozenset(range(len(DAYS)))
Days = frozenset[int]


def _by_word(*lines: str) -> dict[str, Days]:
    return {word: frozenset([day]) for day, line in enumerate(lines) for word in line.split()}


_WORDS = _by_word(
    "monday mon mons lunes lundi montag segunda maandag",
    "tuesday tue tues tu martes mardi dienstag terca dinsdag",
    "wednesday wed weds wensday wendsday miercoles mercredi mittwoch quarta woensdag",
    "thursday thu thur thurs th jueves jeudi donnerstag quinta donderdag",
    "friday fri fris viernes vendredi freitag sexta vrijdag",
    "saturday sat sabado samedi samstag zaterdag",
    "sunday sun domingo dimanche sonntag zondag",
) | {"weekend": frozenset({5, 6}), "weekday": frozenset(range(5)), "weeknight": frozenset(range(5))}
# These are days only beside another day, or where nothing but days is expected.
_LETTERS = _by_word("m mo", "t", "w we", "r", "f fr", "sa", "su")
_CODE = re.compile(r"(m?)(tu?(?!h)|t(?=th))?(w?)(th|r)?(f?)")
# These are also ordinary words, as in "sat out" and "Sun Valley Park".
_DOUBTFUL = {"sat", "sun", "tu", "th", "mon", "segunda", "quinta"}
_AFTER_A_DAY = re.compile(
    r"\.? ?($|[^a-z ]|(at|am|pm|and|or|is|only|works?|practices?|\w*(morning|noon|night|evening)s?)\b)"
)
_RANGE = re.compile(r"\.? ?([-–—]|to|thru|through|until|till|a|bis) ?")
_LIST = re.compile(r"(?:[ .,;/&+\n]|\b(?:and|or|nor|y|o|ni|et|und|e|on|los)\b)*")
_SHORTEST_SLIP = 6


class Named(NamedTuple):
    """Days that a folded text names one after another, and where."""

    days: Days
    start: int
    end: int


@lru_cache(maxsize=4096)
def _days_of(word: str) -> Days:
    if found := _WORDS.get(word) or (len(word) > _SHORTEST_SLIP and _WORDS.get(word.removesuffix("s"))):
        return found
    if (
        (code := _CODE.fullmatch(word))
        and sum(map(bool, code.groups())) > 1
        and word not in ("wth", "mr", "mt")
    ):
        return frozenset(day for day, letters in enumerate(code.groups()) if letters)
    if len(word) >= _SHORTEST_SLIP and re.search("(day|dya|dy)s?$", word):
        from rapidfuzz.distance import OSA

        slips = [OSA.distance(word.removesuffix("s"), name.lower()) for name in DAYS]
        if min(slips) <= 1 + (len(word) > len("thursday")) and slips.count(min(slips)) == 1:
            return frozenset([slips.index(min(slips))])
    return frozenset()


def find_days(folded: str, *, only_days: bool = False) -> Iterator[Named]:
    """Each list or range of days. With `only_days` single letters count, as in `M/W`."""
    runs: list[tuple[Named, int, bool]] = []  # With each, its last day, and whether it is sure to be days.
    for match in re.finditer(r"(?<![a-z0-9])[a-z]+", folded):
        word = match[0]
        if not (days := _days_of(word) or _LETTERS.get(word)):
            continue
        is_sure = word not in _LETTERS and (
            word not in _DOUBTFUL or bool(_AFTER_A_DAY.match(folded, match.end()))
        )
        between = folded[runs[-1][0].end : match.start()] if runs else "?"
        is_tight = between.strip() in ("/", "-")
        is_range = bool(_RANGE.fullmatch(between))
        if (is_range or _LIST.fullmatch(between)) and (word not in _LETTERS or is_tight or only_days):
            before, last, was_sure = runs.pop()
            span = {(last + step) % len(DAYS) for step in range((max(days) - last) % len(DAYS))}
            joined = before.days | days | (span if is_range else set())
            runs.append(
                (Named(joined, before.start, match.end()), max(days), was_sure or is_sure or is_tight)
            )
        else:
            runs.append((Named(days, *match.span()), max(days), is_sure))
        if (
            word in _LETTERS
            and not only_days
            and not runs[-1][2]
            and folded[match.end() :].lstrip()[:1] not in ("/", "-")
        ):
            runs.pop()
    for named, _, is_sure in runs:
        if is_sure or (only_days and not re.search("[a-z]", folded[: named.start] + folded[named.end :])):
            yield named


@lru_cache(maxsize=4096)
def days_in(text: str) -> Days:
    """The days in a text that is about days, such as `Mon & Wed, 5:30, Elm Park`."""
    folded = fold(text)
    parts = (
        [folded] if any(find_days(folded, only_days=True)) else re.split(r"[,(@]| (?=\d)| at ", folded)[:1]
    )
    return frozenset(day for part in parts for named in find_days(part, only_days=True) for day in named.days)


def day_names(days: Iterable[int]) -> list[str]:
    return [DAYS[day] for day in sorted(days)]
