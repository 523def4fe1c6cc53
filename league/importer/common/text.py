"""Tidying text, and comparing it without regard to case, accents or punctuation."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from league.records.text import fold

_QUOTED = r'"(?:[^"]|"")*"'
_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff"
    r"\ud800-\udfff\ufffe\uffff]"
)
_ASCII_WORD = re.compile("[a-z0-9]+")
_NOTHING = re.compile(
    r"n ?a|nan|none|null|nil|no|nope|no ?one|nobody|nothing|not applicable|no answer|no response"
    r"|unknown|tb[ad]"
    r"|any( team| coach|one|where)?( is fine| is ok)?|either|blank|unsure|not sure|(i )?dont (care|mind|know)"
    r"|(no|none) (preferences?|pref|requests?|thanks|thank you|choice|at this time|needed)|doesnt matter"
    r"|unallocated|unassigned|not assigned|no team|unrostered|free agents?"
)


def clean(text: str) -> str:
    """A cell as it is kept: composed, trimmed, with single spaces and plain line breaks."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return "\n".join(filter(None, map(one_line, text.splitlines())))


def one_line(text: str) -> str:
    return " ".join(text.split())


def plain_words(text: str) -> str:
    """The folded words of the text, without punctuation. Text that has no letter or digit stays as it is.

    Leagues store digests of this to recognise later uploads, so its results must not change.
    """
    if text.isascii():
        return " ".join(_ASCII_WORD.findall(fold(text))) or one_line(text)
    words = "".join(
        char if char.isalnum() or unicodedata.category(char)[0] == "M" else " " for char in fold(text)
    )
    return one_line(words) or one_line(text)


def fold_signed(name: str) -> str:
    """As `plain_words`, but `A+`, `A-` and `A` stay three teams or divisions."""
    return plain_words(name) + "".join(re.findall(r"(?<=\w)[-+#]+$", name[-50:]))


def means_nothing(text: str) -> bool:
    """Whether a cell is one of the many ways to leave a question unanswered."""
    return not any(map(str.isalnum, text)) or bool(_NOTHING.fullmatch(plain_words(text)))


@lru_cache(maxsize=512)
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b")


def mentions(folded: str, words: str) -> bool:
    """Whether folded text has any of the `|`-separated words, which may be patterns."""
    return bool(_pattern(words).search(folded))


def digest(*parts: object) -> str:
    """A short name for the parts that does not give them away."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:10]


def quoted(text: str) -> str:
    text = one_line(text)
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def join_list(items: Iterable[str], separator: str = "; ") -> str:
    return separator.join(
        '"' + item.replace('"', '""') + '"' if re.search(r'[;=,"\n]', item) else item for item in items
    )


def split_list(cell: str, separator: str) -> list[str]:
    """The items between matches of the `separator` pattern, still in their quotes."""
    item = re.compile(rf"(?is) *({_QUOTED}|.*?) ?(?:{separator}|\Z)")
    return [text for found in item.finditer(cell) if (text := found[1].strip())]


def is_quoted(item: str) -> bool:
    return bool(re.fullmatch(_QUOTED, item))


def unquote(item: str) -> str:
    return item[1:-1].replace('""', '"') if is_quoted(item) else item
