"""Finding people's names in free text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Any

from league.records.text import fold

REMOVED = "(removed)"
# The other way to type these letters on an English keyboard, as in Mueller, and some that `fold` keeps.
_SPELLED_OUT = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa", "đ": "dj", "ħ": "h", "ŧ": "t", "ŋ": "n", "ə": "a"}
)
# A mention may have this many more words than the name, as "Mary Jane O Neil" has for "MaryJane ONeil".
_EXTRA_WORDS = 2

Words = tuple[str, ...]


@cache
def _word_pattern() -> re.Pattern[str]:
    """Letters and digits with their separate marks, but not the apostrophes that Unicode calls letters."""
    marks = "".join(char for char in map(chr, range(0x10000)) if unicodedata.category(char)[0] == "M")
    return re.compile(rf"(?:[^\W_ʼʻ]|[{marks}])+")


@lru_cache(maxsize=10_000)
def _plain(word: str) -> str:
    """The folded word, also without the vowel points that Hebrew and Arabic may or may not write."""
    return "".join(char for char in fold(word) if not unicodedata.combining(char))


def words_of(text: str) -> Words:
    return tuple(map(_plain, _word_pattern().findall(text)))


def _typings(text: str) -> set[Words]:
    """The text's words with their accents dropped, and with them spelled out."""
    words = _word_pattern().findall(text)
    spelled_out = (unicodedata.normalize("NFC", word).lower().translate(_SPELLED_OUT) for word in words)
    return {tuple(map(_plain, words)), tuple(map(_plain, spelled_out))}


def _spellings(names: Iterable[str]) -> Iterator[Words]:
    """Each name however it is typed, starting from any of its words ("Ruiz, Ana")."""
    for name in names:
        for words in _typings(name):
            yield from (words[start:] + words[:start] for start in range(len(words)))


class Mentions:
    """The mentions of some names, leaving alone those of people who stay, such as a namesake."""

    def __init__(self, names: Iterable[str], staying: Iterable[str] = ()) -> None:
        self._staying = set(_spellings(staying))
        self._names = self._staying | set(_spellings(names))
        # Where a name is split makes no difference: O'Neil, O Neil and ONeil are one.
        self._run_together = {
            "".join(name): name
            for name in sorted(self._names, key=lambda name: (name in self._staying, name))
        }
        self._longest = max(map(len, self._names), default=0) + _EXTRA_WORDS

    def _name_at(self, typings: set[Words], start: int, shortest: int) -> tuple[int, bool]:
        """How many words the longest name from `start` takes up, or 0, and whether it is to be removed."""
        most = min(self._longest, min(map(len, typings)) - start)
        for length in range(most, shortest - 1, -1):
            runs = {words[start : start + length] for words in typings}
            names = runs & self._names or {self._run_together.get("".join(run), ()) for run in runs}
            if names := {name for name in names if len(name) >= shortest}:
                return length, not names & self._staying
        return 0, False

    def remove(self, text: str, *, shortest: int = 1) -> str:
        """The text with each mention replaced by `REMOVED`.

        Names of fewer than `shortest` words are left: in a note, "Will" may be no name at all.
        """
        found, typings = list(_word_pattern().finditer(text)), _typings(text)
        pieces, copied, at = [], 0, 0
        while at < len(found):
            length, is_gone = self._name_at(typings, at, shortest)
            if is_gone:
                pieces += [text[copied : found[at].start()], REMOVED]
                copied = found[at + length - 1].end()
            at += length or 1
        return "".join(pieces) + text[copied:]

    def remove_within(self, data: Any, *, shortest: int = 1) -> Any:
        """JSON data with the mentions removed from every text among its values."""
        if isinstance(data, str):
            return self.remove(data, shortest=shortest)
        if isinstance(data, list):
            return [self.remove_within(part, shortest=shortest) for part in data]
        if isinstance(data, dict):
            return {key: self.remove_within(part, shortest=shortest) for key, part in data.items()}
        return data
