"""Finding people by name or ID. Case, accents and order are forgiven; anything more is only suggested.

`Directory` does the looking up. `Matcher` wraps it for callers that have stored players and a typed name.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cache, lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from league.importer.common.text import id_key, one_line, plain_words
from league.records import ParticipantRecord

_POLITE = re.compile(
    r"\b(please|pls|plz|thanks|thank you|if (at all )?possible|(would|wed|id) (like|love)|wants?|to (be|play)"
    r"|(on )?(the )?same team as|with|(his|her|their|my|best) (best )?(friend|cousin|sister|brother|twin))\b"
)
Entry = TypeVar("Entry", bound=Hashable)
MOST_SUGGESTIONS = 6  # As many as a question can offer and still be taken in at a glance.
# A word that more people than this share says too little to be worth comparing them all.
_COMMON = 300
_MOST_WORDS = 40  # The rest of a long remark is not searched for a name.
_MOST_WORDS_FOR_SLIPS = 5_000  # With more different words known, comparing a word with them all is too slow.
# A word shorter than the first has no slips or short forms. From the second on, it may have two slips.
_SHORTEST_WORD, _LONG_WORD = 3, 7
# How close two words are: the same; a nickname, slip or short form; an initial.
_SAME, _ALIKE, _INITIAL = 3, 2, 1
_TOLD_APART = re.compile(r"(.+) \(([^()]+)\)")


@lru_cache(maxsize=100_000)
def name_words(name: str) -> tuple[str, ...]:
    return tuple(plain_words(name).split())


def without_courtesies(text: str) -> str:
    """Fold a request, and drop the likes of "please" and "her friend", so that the name is left."""
    return one_line(_POLITE.sub("", plain_words(text)))


def is_slip(word: str, other: str) -> bool:
    """Whether two words differ by no more than a typing slip. Numbers have no slips: Red 1 is not Red 2."""
    from rapidfuzz.distance import OSA

    shorter = min(len(word), len(other))
    if shorter < _SHORTEST_WORD or re.sub(r"\D", "", word) != re.sub(r"\D", "", other):
        return False
    return OSA.distance(word, other, score_cutoff=2) <= (1 if shorter < _LONG_WORD else 2)


class Directory(Generic[Entry]):
    """Entries under their names and IDs. Look-ups give those that fit best, in the order they were added."""

    def __init__(self) -> None:
        self._under: dict[Hashable, list[Entry]] = defaultdict(list)
        self._names: dict[Entry, list[tuple[str, ...]]] = defaultdict(list)
        self._words: set[str] = set()

    def _file(self, key: Hashable, entry: Entry) -> None:
        entries = self._under[key]
        if entry not in entries[-_COMMON:]:
            entries.append(entry)

    def _first(self, *keys: Hashable) -> list[Entry]:
        return next((self._under[key] for key in keys if key in self._under), [])

    @staticmethod
    def _name_keys(name: str) -> list[Hashable]:
        words = name_words(name)
        return [
            ("typed", name),
            ("any case", name.casefold()),
            ("folded", "".join(words)),
            ("sorted", *sorted(words)),
        ]

    def add(self, entry: Entry, name: str, source_id: str = "") -> None:
        if source_id:
            self._file(("id", source_id), entry)
            self._file(("loose id", id_key(source_id)), entry)
        if name and name_words(name) not in self._names[entry]:
            self._names[entry].append(name_words(name))
            self._words.update(name_words(name))
            for key in [*self._name_keys(name), *(("word", word) for word in name_words(name))]:
                self._file(key, entry)

    def by_id(self, source_id: str) -> list[Entry]:
        return self._first(("id", source_id), ("loose id", id_key(source_id)))

    def by_name(self, name: str) -> list[Entry]:
        return self._first(*self._name_keys(name))

    def find(self, text: str) -> list[Entry]:
        """Look up by name, by ID, or as exports tell namesakes apart: `Ana Ruiz (007)`, `Ana Ruiz (2)`."""
        if found := self._first(("typed", text), ("id", text)):
            return found
        if apart := _TOLD_APART.fullmatch(text):
            same = self._first(("any case", apart[1].casefold()))
            if found := [entry for entry in self.by_id(apart[2]) if entry in same]:
                return found
            order = re.fullmatch(r"#*([1-9]\d{0,4})", apart[2])
            if len(same) > 1 and order and int(order[1]) <= len(same):
                return [same[int(order[1]) - 1]]
        return self.by_name(text) or self.by_id(text)

    def resembles(self, entry: Entry, name: str) -> bool:
        """Whether a row with this name could be that entry, given that their IDs agree."""
        words = name_words(name)
        return any(_closeness(words, own) or _shares_most(words, own) for own in self._names[entry])

    def near(self, name: str, allowed: Callable[[Entry], bool] = lambda entry: True) -> list[Entry]:
        """Who may be meant: by a nickname, a slip, an initial, part of a name, or a name among words."""
        words = name_words(name)[:_MOST_WORDS]
        leads = set(words)
        if len(words) <= 2:
            leads.update(other for word in words for other in self._like(word))
        buckets = [self._under.get(("word", word), []) for word in sorted(leads)]
        pool = dict.fromkeys(entry for bucket in buckets if len(bucket) <= _COMMON for entry in bucket)
        scores = {
            entry: max(_closeness(words, own) for own in self._names[entry])
            for entry in pool
            if allowed(entry)
        }
        best = max(scores.values(), default=0)
        return [entry for entry, score in scores.items() if score and score == best][:MOST_SUGGESTIONS]

    def _like(self, word: str) -> set[str]:
        """The word's nicknames and, if it is not a known word, the known words that it may be a slip for."""
        if word in self._words or len(self._words) > _MOST_WORDS_FOR_SLIPS:
            return set(_nicknames(word))
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        slips = process.extract(word, self._words, scorer=OSA.distance, score_cutoff=2, limit=None)
        return _nicknames(word) | {other for other, _, _ in slips}


class Match(NamedTuple):
    """The key of the player who is surely meant, or else of a suggestion for the organizer to confirm."""

    sure: int | None = None
    suggestion: int | None = None


class Matcher:
    """Matches the name in a request to one of these players."""

    def __init__(self, participants: Iterable[ParticipantRecord]) -> None:
        self._directory: Directory[int] = Directory()
        for player in participants:
            self._directory.add(player.key, player.name, player.source_id)

    def match(self, text: str, asker: int | None = None) -> Match:
        """Find who is meant, other than the `asker`. The match is empty if nobody or several fit."""
        plain = without_courtesies(text)
        found = [key for key in self._directory.find(text) or self._directory.by_name(plain) if key != asker]
        if found:
            return Match(sure=found[0]) if len(found) == 1 else Match()
        near = self._directory.near(plain, lambda key: key != asker)
        return Match(suggestion=near[0]) if len(near) == 1 else Match()


def same_name(name: str, other: str) -> bool:
    """Whether two full names differ at most in a nickname, a middle name or their order."""
    first, second = name_words(name), name_words(other)
    if min(len(first), len(second)) < 2:
        return False
    is_alike = first[-1] == second[-1] and is_nickname(first[0], second[0])
    return is_alike or sorted(first) == sorted(second)


def is_nickname(word: str, other: str) -> bool:
    """Whether two folded first names are the same, or one is short for the other."""
    return word == other or other in _nicknames(word)


def similar_name(name: str, other: str) -> bool:
    """Whether two names may be one person's: by a slip, an initial or part of the name."""
    first, second = name_words(name), name_words(other)
    return bool(first and second and _closeness(first, second))


def _closeness(words: tuple[str, ...], own: tuple[str, ...]) -> int:
    """Score how close two names are: 0 unless each word of the shorter has a counterpart in the longer."""
    short, long = sorted((words, own), key=len)
    least = _INITIAL
    if len(short) == 1:  # A single word must be a better match, most of all if it is found among others.
        least = _ALIKE if len(words) == 1 else _SAME
    rest, total = list(long), 0
    for word in sorted(short, key=lambda word: word not in long):
        score, match = max((_word_closeness(word, other), other) for other in rest)
        if score < least:
            return 0
        rest.remove(match)
        total += score
    return total if total > _INITIAL * len(short) else 0  # Initials alone are not enough.


def _shares_most(words: tuple[str, ...], own: tuple[str, ...]) -> bool:
    return 2 * len(set(words) & set(own)) >= min(len(words), len(own))


@lru_cache(maxsize=200_000)
def _word_closeness(word: str, other: str) -> int:
    if word == other:
        return _SAME
    short, long = sorted((word, other), key=len)
    starts_it = long.isalpha() and long.startswith(short)
    if other in _nicknames(word) or is_slip(word, other) or (starts_it and len(short) >= _SHORTEST_WORD):
        return _ALIKE
    return _INITIAL if starts_it and len(short) == 1 else 0


@lru_cache(maxsize=10_000)
def _nicknames(word: str) -> set[str]:
    return set(_nicknamer().nicknames_of(word) | _nicknamer().canonicals_of(word))


@cache
def _nicknamer() -> Any:
    from nicknames import NickNamer

    return NickNamer()
