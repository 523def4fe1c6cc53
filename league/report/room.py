"""A live draft as one viewer sees it: an organizer, the projector, or a coach."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import fmean, pstdev

from league.english import alphabetical, listing, number
from league.records import DivisionRecord, RuleKind, TeamRecord
from league.records.colours import team_colours
from league.records.missing_ratings import fill_values
from league.records.practice import availability
from league.records.problem import distinct_names
from league.records.turns import Taken
from league.report.coach import own_ratings

# A team is level while its average is within this many standard deviations of all who are picked.
LEVEL = 0.25
MOST_NAMED = 2


@dataclass(frozen=True)
class RoomTeam:
    """`players` has each one's round and name. `standing` says how its average compares so far."""

    team: TeamRecord
    colour: str
    players: list[tuple[int, str]]
    average: str
    standing: str


@dataclass(frozen=True)
class Available:
    """`asked` says whom she asked for among those who are picked. `is_barred` is for the team that looks."""

    key: int
    name: str
    rating: str
    asked: str
    is_barred: bool
    is_shortlisted: bool


@dataclass(frozen=True)
class RoomView:
    teams: dict[int, RoomTeam]
    available: list[Available]
    last_pick: str
    is_unsure: bool

    @property
    def evenness(self) -> str:
        found = [team.standing for team in self.teams.values() if team.standing]
        ahead, behind = found.count("Ahead"), found.count("Behind")
        if ahead or behind:
            return f"Strength so far: {ahead} ahead, {found.count('Level')} level, {behind} behind."
        return "The teams are level so far." if found[1:] else ""


def room_view(
    division: DivisionRecord,
    order: Sequence[int],
    taken: Sequence[Taken],
    picking: int | None,
    coach: int | None = None,
    shortlist: Collection[int] = (),
) -> RoomView:
    """With `coach`, a team's key, every figure comes from what that coach rated and the shared ratings."""
    keys = [player.key for player in division.participants]
    names = dict(zip(keys, distinct_names(division), strict=True))
    ratings = dict(
        zip(keys, _mean_ratings(division) if coach is None else own_ratings(division, coach), strict=True)
    )
    teams = _teams(division, order, taken, names, ratings)
    homes = {one.player: teams[one.team].team.name for one in taken}
    friends = defaultdict(list)
    for rule in division.rules:
        if rule.kind == RuleKind.WISH and division.use_wishes and rule.other in homes:
            friends[rule.participant].append(f"{names[rule.other]} ({homes[rule.other]})")
    looking = teams.get(coach or picking or 0)
    barred = _barred(division, looking.team) if looking else set()
    available = []
    for player in (player for player in division.participants if player.key not in homes):
        key, is_rated = (
            player.key,
            player.value is not None or (coach in player.values if coach else player.values),
        )
        rating = number(ratings[key]) if is_rated else ""
        asked = listing(friends[key], MOST_NAMED)
        available.append(Available(key, names[key], rating, asked, key in barred, key in shortlist))
    available.sort(key=lambda one: (not one.is_shortlisted, -ratings[one.key], alphabetical(one.name)))
    latest = max((one.number for one in taken), default=0)
    last = [one for one in taken if one.number == latest > 0]
    if not last:
        return RoomView(teams, available, "", False)
    told = f"{homes[last[0].player]} took {listing(names[one.player] for one in last)}"
    return RoomView(
        teams, available, told + (", picked for them." if last[0].is_automatic else "."), last[0].is_unsure
    )


def _barred(division: DivisionRecord, team: TeamRecord) -> set[int | None]:
    """By a rule of the organizer's, or by the team's practice days."""
    banned = {
        rule.participant for rule in division.rules if rule.kind == RuleKind.BAN and rule.team == team.key
    }
    return banned | {one.key for one in division.participants if availability(division, one).rules_out(team)}


def _mean_ratings(division: DivisionRecord) -> list[Decimal]:
    if not division.teams:
        return [Decimal(0)] * len(division.participants)
    return [round(sum(own, Decimal(0)) / len(own), 2) for own in zip(*fill_values(division)[0], strict=True)]


def _teams(
    division: DivisionRecord,
    order: Sequence[int],
    taken: Sequence[Taken],
    names: dict[int, str],
    ratings: dict[int, Decimal],
) -> dict[int, RoomTeam]:
    spread = pstdev(map(float, ratings.values())) if ratings else 0
    middle = fmean(ratings[one.player] for one in taken) if taken else 0
    teams = {}
    for team, colour in zip(division.teams, team_colours(division.teams), strict=True):
        own = [one for one in taken if one.team == team.key]
        average = standing = ""
        if own and spread:
            mean = fmean(ratings[one.player] for one in own)
            average = f"{mean:.1f}"
            standing = (
                "Level" if abs(mean - middle) <= LEVEL * spread else "Ahead" if mean > middle else "Behind"
            )
        teams[team.key] = RoomTeam(
            team, colour, sorted((one.round, names[one.player]) for one in own), average, standing
        )
    return {key: teams[key] for key in order}
