"""What a comment wants of each thing that it mentions, judged clause by clause.

A wrong "together" is the worst result. So "for" is sure only where something asks for it, and nothing that
the comment says against anything is left unexplained.
"""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from league.proposals.comments import cues
from league.proposals.comments.mentions import Mention

_PLACEHOLDER = re.compile(r"@(\d+)")


class Sense(Enum):
    FOR = auto()
    AGAINST = auto()
    # Against all other days.
    ONLY = auto()


class Wanted(NamedTuple):
    """An unsure sense is only the likelier one."""

    mention: Mention
    sense: Sense
    is_sure: bool


@dataclass
class _Clause:
    """The clauses `before` and `after` it mention nothing, and so are about what it mentions."""

    text: str
    mentions: list[Mention]
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    @property
    def around(self) -> list[str]:
        return [*self.before, *self.after]

    @property
    def is_bare(self) -> bool:
        return not re.search(r"\w", cues.FILLER.sub("", cues.CONTRAST.sub("", self.text)))

    @property
    def is_about_days(self) -> bool:
        return all(mention.kind == "days" for mention in self.mentions)


def read_senses(skeleton: str, mentions: list[Mention]) -> list[Wanted]:
    for pattern, plain in cues.REWRITES:
        skeleton = re.sub(" +", " ", pattern.sub(partial(_keeping_mentions, plain), skeleton))
    clauses = _clauses(skeleton, mentions)
    wanted = []
    for place, clause in enumerate(clauses):
        for mention in clause.mentions:
            judged = _with_its_list(clauses, place, mention.kind == "days")
            sense, is_sure = (
                _of_days(judged, mention, skeleton) if mention.kind == "days" else _of_others(judged)
            )
            wanted.append(Wanted(mention, sense, is_sure))
    return _one_for_each(wanted)


def _keeping_mentions(plain: str, found: re.Match[str]) -> str:
    return " ".join([plain, *re.findall(r"@\d+", found[0])])


def _clauses(skeleton: str, mentions: list[Mention]) -> list[_Clause]:
    """Those that mention something."""
    clauses: list[_Clause] = []
    leading: list[str] = []
    for part in filter(str.strip, cues.CLAUSE_END.split(f" {skeleton} ")):
        first = _PLACEHOLDER.search(part)
        head, *turns = cues.TURNS.split(part[first.end() :]) if first else [""]
        for text in [part[: first.end()] + head, *turns] if first else [part]:
            if named := [mentions[int(number)] for number in _PLACEHOLDER.findall(text)]:
                clauses.append(_Clause(text.strip(), named))
            else:
                (clauses[-1].after if clauses else leading).append(text.strip())
    if clauses:
        clauses[0].before = leading
    return clauses


def _with_its_list(clauses: list[_Clause], place: int, is_days: bool) -> _Clause:
    """A bare name shares its neighbours' sense: `not with Ana, Ben or Cleo`, `Ana, Ben and Cleo fight`."""
    own = clauses[place]
    if not own.is_bare or cues.WITH.search(own.text):
        return own
    around = list(own.around)
    for others in (reversed(clauses[:place]), clauses[place + 1 :]):
        for other in others:
            if other.is_about_days != is_days:
                break
            if cues.TURNS.match(f" {other.text}") and other in clauses[place:]:
                break
            around += other.around
            if not other.is_bare:
                return _Clause(other.text, own.mentions, after=around)
    return _Clause(own.text, own.mentions, after=around)


def _of_others(clause: _Clause) -> tuple[Sense, bool]:
    """For a player, a coach or a team."""
    own, around = clause.text, " . ".join(clause.around)
    whole = f"{own} . {around}"
    is_joined, is_requested = cues.TOGETHER.search(own), cues.REQUEST.search(own)
    if cues.NOT_PLACED.search(own) or cues.PLAINLY_APART.search(own):
        return Sense.AGAINST, True
    if cues.APART.search(own) or cues.HOSTILE.search(own):
        return Sense.AGAINST, not (is_joined and is_requested)
    if any(cue.search(around) for cue in (cues.APART, cues.HOSTILE, cues.REFUSED)):
        return Sense.AGAINST, not (is_requested and (is_joined or cues.WITH.search(own)))
    if cues.NOT.search(own) or cues.UNEASY.search(whole):
        return Sense.AGAINST, False
    is_turned = any(cues.CONTRAST.match(text) and not cues.REQUEST.search(text) for text in clause.after)
    if cues.NOT.search(around) or is_turned or (cues.PAST.search(own) and not cues.AGAIN.search(whole)):
        return Sense.FOR, False
    is_plain = clause.is_bare and all(map(_is_mild, clause.around))
    return Sense.FOR, bool(is_requested or is_plain or cues.TOGETHER.search(whole) or _asks(clause.around))


def _is_mild(text: str) -> bool:
    return bool(cues.REQUEST.search(text)) or len(cues.FILLER.sub("", text).split()) <= 2


def _asks(clauses: list[str]) -> bool:
    """Whether one of them asks for what another has mentioned."""
    pointing = r"\b(that|them|they|him|her|again|it|back|there)\b"
    return any(cues.REQUEST.search(text) and re.search(pointing, text) for text in clauses)


def _of_days(clause: _Clause, mention: Mention, comment: str) -> tuple[Sense, bool]:
    around = " . ".join(clause.around)
    is_sure = not cues.ONCE.search(clause.text) and not cues.TIME.search(clause.text)
    others_are_out = cues.OTHER_DAYS.search(comment)
    for text in (clause.text, around):
        if cues.NOT.search(text) and not (text is around and others_are_out):
            return Sense.AGAINST, is_sure
        is_free, is_liked = cues.FREE.search(text), cues.LIKED.search(cues.AT_WORK.sub("", text))
        if cues.ONLY.search(text) or cues.OTHER_DAYS.search(text):
            return Sense.ONLY, is_sure
        if is_free and (others_are_out or (len(mention.keys) > 1 and not is_liked)):
            return Sense.ONLY, is_sure
        is_busy = cues.BUSY.search(text) or cues.AT_WORK.search(text)
        if is_busy and (not (is_liked or is_free) or cues.APART.search(text)):
            return Sense.AGAINST, is_sure
        if is_liked or is_free or cues.REQUEST.search(text):
            return Sense.FOR, is_sure
    return Sense.FOR, clause.is_bare and not clause.around


def _one_for_each(wanted: list[Wanted]) -> list[Wanted]:
    """Where one thing is mentioned twice, a sure sense stands, unless anything speaks against a "for"."""
    merged: dict[object, Wanted] = {}
    for one in wanted:
        key = one.mention.kind == "player", one.mention.kind == "days", one.mention.keys or one.mention.text
        before = merged.setdefault(key, one)
        if before.sense == one.sense:
            merged[key] = one if one.is_sure else before
        else:
            against, other = (one, before) if one.sense == Sense.AGAINST else (before, one)
            merged[key] = against._replace(is_sure=against.is_sure and (one is against or not other.is_sure))
    return list(merged.values())
