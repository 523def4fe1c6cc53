"""A league's hard rules and its friend requests. Participants and teams are indices."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lock:
    """The participant is on this team."""

    participant: int
    team: int


@dataclass(frozen=True)
class Ban:
    """The participant is not on this team."""

    participant: int
    team: int


@dataclass(frozen=True)
class Together:
    """Two participants share a team. Pairs chain into groups."""

    first: int
    second: int


@dataclass(frozen=True)
class Apart:
    """Two participants are on different teams."""

    first: int
    second: int


@dataclass(frozen=True)
class Spread:
    """The teams' counts of these members differ by at most one. Teams with a quota of 0 are left out."""

    members: tuple[int, ...]
    label: str = ""


@dataclass(frozen=True)
class NeverAlone:
    """No team has exactly one of these members."""

    members: tuple[int, ...]
    label: str = ""


Rule = Lock | Ban | Together | Apart | Spread | NeverAlone


@dataclass(frozen=True)
class Wish:
    """A friend request. It is weighed, never enforced."""

    participant: int
    friend: int


def participants_of(rule: Rule | Wish) -> tuple[int, ...]:
    """Everyone whom the rule mentions."""
    match rule:
        case Lock() | Ban():
            return (rule.participant,)
        case Together() | Apart():
            return (rule.first, rule.second)
        case Wish():
            return (rule.participant, rule.friend)
        case _:
            return rule.members


def together_groups(rules: tuple[Rule, ...], participant_count: int) -> list[list[int]]:
    """Everyone, split into the groups that `Together` rules chain, in order of first member.

    >>> together_groups((Together(0, 2), Together(3, 2)), 4)
    [[0, 2, 3], [1]]
    """
    leader = list(range(participant_count))

    def find(participant: int) -> int:
        while leader[participant] != participant:
            leader[participant] = leader[leader[participant]]
            participant = leader[participant]
        return participant

    for rule in rules:
        if isinstance(rule, Together):
            leader[find(rule.first)] = find(rule.second)
    groups: dict[int, list[int]] = {}
    for participant in range(participant_count):
        groups.setdefault(find(participant), []).append(participant)
    return list(groups.values())
