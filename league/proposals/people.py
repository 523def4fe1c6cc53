"""Coaches for teams that have none, coaches' children, and siblings."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from league.english import listing
from league.importer.players.name_lookup import name_words, same_name, similar_name
from league.proposals.proposal import AddsCoach, AddsRule, Effect, Option, Proposal, Subject
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.records.coaching import ASSISTANT, HEAD, coaches_of, emails_in, offer_in, parents_of
from league.records.meanings import Meaning
from league.records.practice import availability, on_days
from league.records.problem import distinct_names

# More players than this who share an address are a school's or a club's, and no family.
LARGEST_FAMILY = 5
MOST_OPTIONS = 6


def _surname(player: ParticipantRecord) -> str:
    before, comma, _ = player.name.partition(",")
    words = name_words(player.last_name or (before if comma else player.name))
    return words[-1] if player.last_name or comma or len(words) > 1 else ""


class Households:
    """A division's players, with what is known of their families. All is by participant key."""

    def __init__(self, division: DivisionRecord) -> None:
        self.division, players = division, division.participants
        self.players = {player.key: player for player in players}
        self.names = dict(zip(self.players, distinct_names(division), strict=True))
        self.parents = {player.key: parents_of(division, player) for player in players}
        self.emails = {player.key: emails_in(*player.attributes.values()) for player in players}
        self.locks = {rule.participant: rule.team for rule in division.rules if rule.kind == RuleKind.LOCK}
        self.surnames = {player.key: _surname(player) for player in players}

    def are_one_family(self, keys: list[int]) -> bool:
        """Unless their email addresses say otherwise."""
        known = [self.emails[key] for key in keys if self.emails[key]]
        return not known or bool(set.intersection(*known))

    @cached_property
    def families(self) -> list[tuple[list[int], str]]:
        """Each group of players who share an email address, a parent or a home, and what that is in words."""
        sharing: dict[str, list[int]] = defaultdict(list)
        for key, player in self.players.items():
            marks = [f"the email address {email}" for email in sorted(self.emails[key])]
            marks += [f"the parent {name.title()}" for name in self.parents[key] if " " in name]
            marks += [f"a home\n{home}" for home in self.division.answers(player, Meaning.HOUSEHOLD).values()]
            for mark in dict.fromkeys(marks):
                sharing[mark].append(key)
        groups: list[tuple[set[int], str]] = []
        doubtful = {
            mark
            for mark, keys in sharing.items()
            if mark.startswith("the parent") and not self.are_one_family(keys)
        }
        for mark, keys in sorted(sharing.items(), key=lambda entry: entry[0] in doubtful):
            if mark in doubtful:
                # A namesake of their parent must not cast doubt on children who are surely siblings.
                keys = [key for key in keys if not any(key in members for members, _ in groups)]
            if 1 < len(keys) <= LARGEST_FAMILY:
                met = [group for group in groups if group[0].intersection(keys)]
                shared = met[0][1] if met else mark.partition("\n")[0]
                groups = [group for group in groups if group not in met]
                groups.append((set(keys).union(*(members for members, _ in met)), shared))
        return [([key for key in self.players if key in members], shared) for members, shared in groups]

    def siblings(self, key: int) -> list[int]:
        """With no such evidence, those of the same last name."""
        alike = [other for other in self.players if self.surnames[other] == self.surnames[key] != ""]
        family = next((keys for keys, _ in self.families if key in keys), alike)
        return [other for other in family if other != key]

    def clash(self, key: int, team: TeamRecord) -> str:
        """What stands against putting the player on the team, to follow "but"."""
        if self.locks.get(key, team.key) != team.key:
            return f"{self.names[key]} is locked to another team"
        if RuleRecord(RuleKind.BAN, key, team=team.key) in self.division.rules:
            return f"a rule keeps {self.names[key]} off that team"
        out = availability(self.division, self.players[key]).rules_out(team)
        return f"{self.names[key]} cannot practice on {on_days(out)}" if out else ""


def _lock(key: int, team: TeamRecord) -> AddsRule:
    return AddsRule(RuleRecord(RuleKind.LOCK, key, team=team.key))


def _but(sentence: str, doubt: str) -> str:
    return f"{sentence}, but {doubt}." if doubt else f"{sentence}."


def coaches_children(homes: Households) -> Iterator[Proposal]:
    found: dict[int, dict[int, tuple[TeamRecord, str, str]]] = defaultdict(dict)
    for team in homes.division.teams:
        for key, evidence, doubt in _children(homes, team):
            found[key].setdefault(team.key, (team, evidence, doubt or homes.clash(key, team)))
    for key, claims in found.items():
        name, offers = homes.names[key], list(claims.values())[:MOST_OPTIONS]
        yield Proposal(
            Subject.CHILDREN,
            (name, [team.name for team, _, _ in offers]),
            " ".join(_but(evidence, doubt) for _, evidence, doubt in offers),
            tuple(Option(f"Put {name} on {team.name}", (_lock(key, team),)) for team, _, _ in offers),
            is_clear=len(offers) == 1 and not offers[0][2],
        )


def _children(homes: Households, team: TeamRecord) -> Iterator[tuple[int, str, str]]:
    """Each player who may be a child of one of the team's coaches, with the evidence and any doubt."""
    emails, names = emails_in(team.emails), homes.names
    by_email = [key for key in names if homes.emails[key] & emails]
    for coach in coaches_of(team):
        lead, words = f"{coach} coaches {team.name}", name_words(coach)
        near = [
            (key, parent)
            for key in names
            for parent in homes.parents[key]
            if {*words} & {*name_words(parent)}
        ]
        sure = {key: parent for key, parent in near if same_name(coach, parent)}
        # Of two families with a parent of that name, the coach's has the email address, or has volunteered.
        offered = [
            key for key in sure if offer_in(homes.division.answer(homes.players[key], Meaning.VOLUNTEER))
        ]
        if known := [key for key in sure if key in by_email] or offered:
            sure = {key: sure[key] for key in sure if key in known or homes.are_one_family([*known, key])}
        for key, parent in sure.items():
            is_one = key in by_email or homes.are_one_family(list(sure))
            named = "" if name_words(parent) == words else f", as {parent}"
            yield (
                key,
                f"{lead} and is {names[key]}’s parent{named}",
                "" if is_one else "two families have that name",
            )
        if sure or by_email:
            continue
        for key, parent in near:
            if similar_name(coach, parent):
                yield key, f"{lead}, and {names[key]}’s parent is {parent}", "the names differ"
        for key in names if len(words) > 1 else ():
            if not homes.parents[key] and homes.surnames[key] == words[-1]:
                yield key, f"{lead} and has {names[key]}’s last name", "no parent is given"
    for key in by_email:
        yield key, f"{names[key]}’s family has the email address of a coach of {team.name}", ""


class _Volunteer(NamedTuple):
    name: str
    offer: str
    partner: str
    children: list[int]


def _volunteers(homes: Households) -> list[_Volunteer]:
    """Head coaches first."""
    found: dict[str, _Volunteer] = {}
    for key, player in homes.players.items():
        offer = offer_in(homes.division.answer(player, Meaning.VOLUNTEER))
        if offer:
            name = next(iter(homes.parents[key]), f"Parent of {homes.names[key]}")
            partner = homes.division.answer(player, Meaning.COACH_PAIR)
            found.setdefault(name.casefold(), _Volunteer(name, offer, partner, [])).children.append(key)
    return sorted(found.values(), key=lambda one: (one.offer != HEAD, one.offer != ASSISTANT))


def _crews(volunteers: list[_Volunteer]) -> Iterator[list[_Volunteer]]:
    """Each volunteer with those who are paired with them."""
    left = list(volunteers)
    while left:
        first = left.pop(0)
        paired = [
            one for one in left if same_name(one.name, first.partner) or same_name(first.name, one.partner)
        ]
        left = [one for one in left if one not in paired]
        yield [first, *paired]


def coaches_for_teams(homes: Households) -> Iterator[Proposal]:
    """Volunteers take the teams that have no coach, in turn.

    One who is paired with a coach joins that team.
    """
    teams = [team for team in homes.division.teams if team.max_size != 0]
    vacant = [team for team in teams if not team.coach]
    for crew in _crews(_volunteers(homes)):
        names = [name for one in crew for name in (one.name, one.partner)]
        team = next(
            (team for team in teams if any(_is_called(coach, names) for coach in coaches_of(team))), None
        )
        if team is None and not vacant:
            continue
        children = [key for one in crew for key in one.children]
        is_placed = team is not None
        team = team or min(vacant, key=lambda team: any(homes.clash(key, team) for key in children))
        vacant = [other for other in vacant if other is not team]
        effects: list[Effect] = [
            AddsCoach(team.key, one.name, is_head=one is crew[0])
            for one in crew
            if not any(coach != one.name and same_name(coach, one.name) for coach in coaches_of(team))
        ]
        doubt = next(filter(None, (homes.clash(key, team) for key in children)), "")
        if crew[0].offer != HEAD and not is_placed:
            doubt = doubt or "did not say as head coach"
        who, whose = listing(one.name for one in crew), listing(homes.names[key] for key in children)
        yield Proposal(
            Subject.VOLUNTEERS,
            (who,),
            _but(f"{who} offered to coach{' together' * (len(crew) > 1)}", doubt),
            (
                Option(
                    f"Give them {team.name}, with {whose}",
                    (*effects, *(_lock(key, team) for key in children)),
                ),
            ),
            is_clear=not doubt,
        )


def _is_called(coach: str, names: list[str]) -> bool:
    return any(coach == name or same_name(coach, name) for name in names)


def siblings(homes: Households, parted: set[int]) -> Iterator[Proposal]:
    """`parted` has the players whose comment may ask for them to be apart from someone of their family."""
    apart = [{rule.participant, rule.other} for rule in homes.division.rules if rule.kind == RuleKind.APART]
    for keys, shared in homes.families:
        if any(pair <= set(keys) for pair in apart):
            continue
        doubt = ""
        if parted.intersection(keys):
            doubt = "a comment may ask for them to be apart"
        elif shared.startswith("the parent") and not homes.are_one_family(keys):
            doubt = "their email addresses differ"
        who = listing(homes.names[key] for key in keys)
        effects = tuple(AddsRule(RuleRecord(RuleKind.TOGETHER, *pair)) for pair in pairwise(keys))
        option = Option("Keep them together", effects)
        yield Proposal(Subject.SIBLINGS, (who,), _but(f"{who} share {shared}", doubt), (option,), not doubt)
