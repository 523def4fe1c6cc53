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


@dataclass(frozen=True)
class AtLeast:
    """The team has at least this `count` of these members. For a min size, they are all the participants."""

    members: tuple[int, ...]
    team: int
    count: int


Rule = Lock | Ban | Together | Apart | Spread | NeverAlone | AtLeast


@dataclass(frozen=True)
class Wish:
    """A friend request. It is weighed, never enforced."""

    participant: int
    friend: int
