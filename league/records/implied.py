"""The rules and team choices that follow from practice nights and from last season's teams.

They are worked out afresh each time, so a team's new night or a family's new answer needs nothing else
changed. A rule has its reason as its `category`. Where they clash, a lock outranks a night, and a night a
return.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from league.records.days import days_in
from league.records.meanings import ABOUT_DAYS, Meaning
from league.records.practice import Availability, availability, on_days, practice_remarks
from league.records.text import fold, some
from league.records.types import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord

_EITHER = re.compile(
    r"no pref|(dont|doesnt) (care|mind|matter)|either|any|n/?a|not sure|unsure|maybe|new player|-"
)
_NO = re.compile(r"(n|no|not|non|nein|false|0|new|different|another|other|change|switch)\b")
_YES = re.compile(r"(y|yes|x|true|1|si|ja|oui|same|return\w*|stay|keep|please)\b")


@dataclass
class Implied:
    """`ranks` has each player's team choices, by participant key: her own, with ties broken by the rest."""

    rules: list[RuleRecord] = field(default_factory=list)
    ranks: dict[int, dict[int, int]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def implied_by(division: DivisionRecord) -> Implied:
    found = Implied(ranks={player.key: player.ranks for player in division.participants})
    if not {*ABOUT_DAYS, Meaning.RETURN_TO_TEAM} & set(division.meanings.values()):
        return found
    said = {player.key: availability(division, player) for player in division.participants}
    found.remarks += practice_remarks(division, said)
    teams = {team.key: team for team in division.teams}
    locks = {rule.participant: teams[rule.team or 0] for rule in division.rules if rule.kind == RuleKind.LOCK}
    returns = dict(_returns(division, found.remarks))
    for player in division.participants:
        days, lock = said[player.key], locks.get(player.key)
        previous, wants_it = returns.get(player.key, (None, False))
        if lock and days.rules_out(lock):
            out = on_days(days.rules_out(lock))
            found.remarks.append(f"{player.name} must be on {lock.name}, but cannot practice on {out}.")
        if previous and wants_it and (days.rules_out(previous) or lock not in (None, previous)):
            why = (
                f"must be on {lock.name}"
                if lock
                else f"cannot practice on {on_days(days.rules_out(previous))}"
            )
            found.remarks.append(f"{player.name} asked to return to {previous.name}, but {why}.")
            previous = None
        if not lock:
            found.rules += _rules(division, player, days, previous, wants_it)
        preferred = previous if division.returning == "preference" else None
        found.ranks[player.key] = _ranks(division, player, days, preferred, wants_it)
    return found


def _rules(
    division: DivisionRecord,
    player: ParticipantRecord,
    days: Availability,
    previous: TeamRecord | None,
    wants_it: bool,
) -> Iterator[RuleRecord]:
    for team in division.teams:
        if out := days.rules_out(team):
            yield RuleRecord(
                RuleKind.BAN, player.key, team=team.key, category=f"cannot practice on {on_days(out)}"
            )
        elif team is previous and division.returning == "rule":
            kind, why = (
                (RuleKind.LOCK, "asked to return") if wants_it else (RuleKind.BAN, "asked not to return")
            )
            yield RuleRecord(kind, player.key, team=team.key, category=why)


def _ranks(
    division: DivisionRecord,
    player: ParticipantRecord,
    days: Availability,
    previous: TeamRecord | None,
    wants_it: bool,
) -> dict[int, int]:
    last = max(player.ranks.values(), default=0) + 1
    standing = {
        team.key: (
            player.ranks.get(team.key, last),
            previous is not None and (team is previous) != wants_it,
            not days.prefers & days_in(team.practice),
        )
        for team in division.teams
    }
    levels = sorted(set(standing.values()))
    if len(levels) == len({own for own, _, _ in levels}):
        return player.ranks
    return {key: levels.index(level) + 1 for key, level in standing.items() if level != levels[-1]}


def _returns(division: DivisionRecord, remarks: list[str]) -> Iterator[tuple[int, tuple[TeamRecord, bool]]]:
    """For each player who answered: her previous team, and whether she wants it again."""
    teams = {_team_key(team.name): team for team in division.teams}
    unread, lost = [], []
    for player in division.participants:
        answer = division.answer(player, Meaning.RETURN_TO_TEAM)
        if not answer or _EITHER.match(fold(answer)):
            continue
        previous = division.answer(player, Meaning.PREVIOUS_TEAM)
        wants_it = not _NO.match(fold(answer))
        if wants_it and not _YES.match(fold(answer)):
            unread.append(f"“{answer}” ({player.name})")
        elif team := teams.get(_team_key(previous)):
            yield player.key, (team, wants_it)
        elif wants_it:
            lost.append(f"{player.name} ({previous or 'none given'})")
    if unread:
        remarks.append(
            f"These answers about returning are neither yes nor no, and do nothing: {some(unread)}."
        )
    if lost:
        remarks.append(f"These players asked to return to a team that is not here: {some(lost)}.")


def _team_key(name: str) -> str:
    return " ".join(re.findall(r"\w+", fold(name))).removeprefix("the ") or name
