"""Finding what the league knows in a comment: players, families, coaches, teams and days."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from league.importer.players.name_lookup import is_nickname, is_slip, name_words
from league.proposals.comments import cues
from league.proposals.people import Households
from league.records.coaching import coaches_of
from league.records.days import find_days
from league.records.text import fold

_TOKEN = re.compile(r"\d+:\d\d|[^\W_]+(?:['’`][^\W_]+)*|\s[-–—]+\s|[^\w\s]|\n")
_LONGEST = 1500
_SHORTEST_SLIP, _LONG_WORD = 5, 7
_LONGEST_NAME = 4

Kind = Literal["player", "coach", "team", "days", "stranger"]


@dataclass(frozen=True)
class Mention:
    """`keys` are players', teams' or days.

    All of them are meant if it `is_sure`, and otherwise perhaps one.
    """

    kind: Kind
    text: str
    keys: tuple[int, ...] = ()
    is_sure: bool = True


class _Token(NamedTuple):
    typed: str
    word: str

    @property
    def is_capital(self) -> bool:
        return self.typed[:1].isupper()


class _Someone(NamedTuple):
    """A coach's key is their team's."""

    kind: Kind
    key: int
    first: str
    last: str


def _tokens(text: str) -> list[_Token]:
    tokens = []
    for typed in _TOKEN.findall(text[:_LONGEST].replace("@", " at ")):
        stem, ending = re.fullmatch(r"(?is)(.+?)(['’`](?:s|d|ll))?", typed.strip(" ")).groups()  # type: ignore[union-attr]
        tokens.append(_Token(stem, " -" if typed.strip() != typed != "\n" else fold(stem) or stem))
        if ending:
            tokens.append(_Token("", {"s": "'s", "d": "would", "l": "will"}[ending[1].lower()]))
    return tokens


def _is_like(word: str, name: str) -> bool:
    return word == name or (len(word) >= _SHORTEST_SLIP and word[0] == name[:1] and is_slip(word, name))


class Finder:
    """`elsewhere` has the division of each of the league's other players, by the words of the name."""

    def __init__(self, homes: Households, elsewhere: Mapping[tuple[str, ...], str]) -> None:
        self.homes, self.elsewhere = homes, elsewhere
        self._whole: dict[str, list[_Someone]] = defaultdict(list)
        self._everyone: list[_Someone] = []
        for key, player in homes.players.items():
            before, comma, after = player.name.partition(",")
            self._add("player", key, f"{after} {before}" if comma else player.name)
        for team in homes.division.teams:
            for coach in coaches_of(team):
                self._add("coach", team.key, coach)
        self._teams = {
            "".join(name_words(team.name)).removeprefix("the"): team.key for team in homes.division.teams
        }
        names = {name for one in self._everyone for name in (one.first, one.last)}
        self._words = {name + ending for name in names for ending in ("", "s", "es")}
        self._surnames: dict[str, list[_Someone]] = {}

    def _add(self, kind: Kind, key: int, name: str) -> None:
        words = name_words(name)
        if words:
            self._everyone.append(_Someone(kind, key, words[0], words[-1] if len(words) > 1 else ""))
        if len(words) > 1:
            self._whole["".join(words)].append(self._everyone[-1])

    def _by_surname(self, word: str) -> list[_Someone]:
        if word not in self._surnames:
            same = [one for one in self._everyone if one.last == word]
            self._surnames[word] = same or [one for one in self._everyone if _is_like(word, one.last)]
        return self._surnames[word]

    def skeleton(self, writer: int, text: str) -> tuple[str, list[Mention]]:
        """The comment's folded words, with `@0`, `@1` and so on in place of the mentions, and those."""
        tokens, words, at = _tokens(text), [], 0
        mentions: list[Mention] = []
        while at < len(tokens):
            length, mention = self._find(writer, tokens[at:], tokens[:at], mentions) or (1, None)
            if mention is None:
                words.append(tokens[at].word if length == 1 else "")
            elif mention.kind == "player" and not mention.keys:
                words.append("he")
            else:
                words.append(f"@{len(mentions)}")
                mentions.append(mention)
            at += length
        skeleton = " ".join(words).replace(" - ", "-").replace(" -", " ,").replace("-", " - ")
        for named in reversed(list(find_days(skeleton))):
            skeleton = f"{skeleton[: named.start]}@{len(mentions)}{skeleton[named.end :]}"
            mentions.append(Mention("days", "", tuple(sorted(named.days))))
        return re.sub(" +", " ", skeleton), mentions

    def _find(
        self, writer: int, rest: list[_Token], before: list[_Token], earlier: list[Mention]
    ) -> tuple[int, Mention] | None:
        """The mention that starts here, and how many tokens it takes. The writer's own has no keys."""
        if not rest[0].word.isalnum():
            return None
        previous = before[-1].word if before else "."
        is_coach = previous in cues.TITLES or (
            previous == "." and len(before) > 1 and before[-2].word in cues.TITLES
        )
        named = (
            self._full_name(rest)
            or self._team(rest, previous)
            or self._part_of_a_name(rest, previous, is_coach)
        )
        if named is None:
            return self._sibling(writer, rest, before, earlier) or self._stranger(rest, previous, is_coach)
        length, found, is_all = named
        text = " ".join(token.typed for token in rest[:length])
        coaches = [one for one in found if one.kind != "player"]
        found = coaches if coaches and (is_coach or length > 1) else found
        keys = tuple(dict.fromkeys(one.key for one in found if one.kind == found[0].kind))
        if found[0].kind == "player":
            # A first name alone is the writer's own, or else that of someone who was just named in full.
            known = {key for one in earlier if one.kind == "player" and one.is_sure for key in one.keys}
            is_own = writer in keys and length == 1 and not is_all
            keys = () if is_own else tuple(key for key in keys if key != writer)
            keys = keys if is_all else tuple(known.intersection(keys)) or keys
        is_sure = is_all if is_all is not None else len(keys) == 1 and len({one.kind for one in found}) == 1
        return length, Mention(found[0].kind, text, keys, is_sure)

    def _full_name(self, rest: list[_Token]) -> tuple[int, list[_Someone], bool | None] | None:
        words = [token.word for token in rest[: _LONGEST_NAME + 1]]
        for length in range(len(words), 1, -1):
            if words[length - 1].isalnum() and (
                found := self._whole.get("".join(words[:length]).replace("-", ""))
            ):
                return length, found, None
        first = words[0]
        for length in range(2, min(len(words), 3) + 1):
            if length == 2 or (rest[1].is_capital and words[1].isalpha()):
                same = self._by_surname(words[length - 1])
                if found := [
                    one for one in same if is_nickname(first, one.first) or _is_like(first, one.first)
                ]:
                    return length, found, None
        if (
            len(words) > 1
            and len(words[1]) == 1
            and (rest[1].is_capital or words[1] not in "aiwnuyoe" or words[2:3] in ([], ["."]))
        ):
            found = [
                one for one in self._everyone if one.last[:1] == words[1] and is_nickname(first, one.first)
            ]
            if found and (words[1] != "i" or first not in cues.ALSO_WORDS):
                return 2, [one for one in found if one.first == first] or found, None
        return None

    def _team(self, rest: list[_Token], previous: str) -> tuple[int, list[_Someone], bool | None] | None:
        for length in range(min(len(rest), _LONGEST_NAME), 0, -1):
            name = "".join(token.word for token in rest[:length])
            is_marked = rest[0].is_capital or previous in ("the", "team") or length > 1 or name.endswith("s")
            spellings = [name, f"{name}s"] if previous in ("a", "an") else [name]
            if length == 1 and rest[0].is_capital and name.endswith("s"):
                spellings += [team for team in self._teams if _is_like(name, team)]
            key = next((self._teams[team] for team in spellings if team in self._teams), None)
            if key is not None and is_marked and rest[length - 1].typed:
                return length, [_Someone("team", key, "", "")], None
        return None

    def _part_of_a_name(
        self, rest: list[_Token], previous: str, is_coach: bool
    ) -> tuple[int, list[_Someone], bool | None] | None:
        token, after = rest[0], rest[1] if len(rest) > 1 else _Token("", ".")
        word = token.word
        if word in cues.COMMON or len(word) < 2:
            return None
        if not (token.is_capital or is_coach or len(word) > _LONG_WORD or word in self._words):
            return None
        family = [
            one
            for one in self._everyone
            if one.kind == "player" and word in (one.last, f"{one.last}s", f"{one.last}es")
        ]
        if (
            family
            and not is_coach
            and (after.word in cues.FAMILY or (previous == "the" and word != family[0].last))
        ):
            is_one = self.homes.are_one_family([one.key for one in family])
            return 1 + (after.word in cues.FAMILY), family, is_one
        if word in cues.ALSO_WORDS and not is_coach and not _stands_as_a_name(token, previous, after):
            return None
        tests: list[Callable[[_Someone], bool]] = [
            lambda one: word in (one.first, f"{one.first}s" if after.word == "team" else ""),
            lambda one: (
                one.kind == "coach"
                and (one.last == word or ((is_coach or len(word) > _LONG_WORD) and _is_like(word, one.last)))
            ),
            lambda one: token.is_capital and one.last == word,
            lambda one: (
                (is_coach or (token.is_capital and previous not in ".!?")) and is_nickname(word, one.first)
            ),
            lambda one: token.is_capital and previous not in ".!?" and _is_like(word, one.first),
        ]
        pool = [one for one in self._everyone if one.kind == "coach" or not is_coach]
        found = next(filter(None, (list(filter(test, pool)) for test in tests)), [])
        if found and _is_a_name(after) and not self._part_of_a_name(rest[1:], word, False):
            return 2, found, False
        return (1, found, None) if found else None

    def _sibling(
        self, writer: int, rest: list[_Token], before: list[_Token], earlier: list[Mention]
    ) -> tuple[int, Mention] | None:
        previous = before[-1].word if before else ""
        is_sibling = rest[0].word in cues.SIBLINGS or (
            rest[0].word in cues.OWN_CHILDREN and previous in ("my", "our", "both")
        )
        if (
            not is_sibling
            or {"since", "because"} & {token.word for token in before[-2:]}
            or previous == "'s"
            or any(one.kind == "player" for one in earlier)
        ):
            return None
        keys = tuple(self.homes.siblings(writer))
        if any(name_words(self.homes.players[key].name)[0] in (token.word for token in rest) for key in keys):
            return None
        is_sure = len(keys) == 1 or any(writer in family for family, _ in self.homes.families)
        return 1, Mention("player" if keys else "stranger", rest[0].typed, keys, is_sure)

    def _stranger(self, rest: list[_Token], previous: str, is_coach: bool) -> tuple[int, Mention] | None:
        """Two words with capitals, or one where a name is due."""
        if not _is_a_name(rest[0]) or previous in cues.BEFORE_NO_NAME:
            return None
        has_second = len(rest) > 1 and rest[1].is_capital and not rest[1].typed.isupper()
        is_due = is_coach or previous in cues.BEFORE_A_NAME
        if has_second and not is_due:
            is_known = (
                self._full_name(rest[1:])
                or self._team(rest[1:], "")
                or self._part_of_a_name(rest[1:], "with", False)
            )
            is_due = _is_a_name(rest[1]) and not is_known
        name = " ".join(token.typed for token in rest[: 1 + has_second])
        return (1 + has_second, Mention("stranger", name)) if is_due else None


def _is_a_name(token: _Token) -> bool:
    is_ordinary = token.word in cues.COMMON or any(find_days(token.word))
    return token.is_capital and not token.typed.isupper() and token.word.isalpha() and not is_ordinary


def _stands_as_a_name(token: _Token, previous: str, after: _Token) -> bool:
    """Unlike the first words of `May miss a week` and `Will bring snacks`, and the last of `away in June`."""
    if previous in cues.BEFORE_NO_NAME or after.word.isdecimal():
        return False
    return (
        after.word in cues.AFTER_A_NAME
        or not after.word.isalpha()
        or (token.is_capital and previous not in ".!?")
    )
