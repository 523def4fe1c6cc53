"""A division as the mathematics sees it, with the way back from indices to names."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

import numpy as np

from allocation import Aim, Instance, InvalidInstance
from allocation.aims import Strength
from allocation.exact import IntArray
from allocation.rules import Rule, Wish
from allocation.verdicts import Move
from league.records.colours import team_colours
from league.records.column_rules import Indexed, Remark
from league.records.implied import implied_by
from league.records.missing_ratings import Filled, fill_values
from league.records.rule_kinds import RULES
from league.records.sizes import check_sizes, places_left, size_rules
from league.records.types import DivisionRecord, RuleRecord, index_by_key


@dataclass(frozen=True)
class Problem:
    """Index i of the instance is `division.teams[i]` or `division.participants[i]`.

    `sources` leads from each of the instance's rules to the record that it came from. `remarks` says
    which settings do less than they seem to, each with its rule if it is one. `rules` and `ranks` are the
    division's own with those that are implied.
    """

    division: DivisionRecord
    instance: Instance
    sources: dict[Rule, RuleRecord]
    filled: list[Filled]
    remarks: list[tuple[RuleRecord | None, str]]
    rules: list[RuleRecord]
    ranks: dict[int, dict[int, int]]

    @cached_property
    def team_names(self) -> list[str]:
        return [team.name for team in self.division.teams]

    @cached_property
    def colours(self) -> list[str]:
        return team_colours(self.division.teams)

    @cached_property
    def names(self) -> list[str]:
        return distinct_names(self.division)

    @cached_property
    def team_index(self) -> dict[int | None, int]:
        return index_by_key(self.division.teams)

    @cached_property
    def participant_index(self) -> dict[int | None, int]:
        return index_by_key(self.division.participants)

    def roster(self, placed: Mapping[int, int]) -> list[int]:
        """Team indices in the participants' order, from team keys by participant key."""
        return [self.team_index[placed[player.key]] for player in self.division.participants]


def distinct_names(division: DivisionRecord) -> list[str]:
    """The participants' names, with namesakes told apart by ID or else by their order in the file.

    An order that would read as someone else's name or ID is marked: `Ada Gill (#2)`.
    """
    counts = Counter(player.name.casefold() for player in division.participants)
    seen: Counter[str] = Counter()
    ids = Counter((player.name.casefold(), player.source_id) for player in division.participants)
    # An ID such as 02 or 2.0 would read the same as "the second".
    numbered_ids = {(name, source_id.lstrip("0").removesuffix(".0")) for name, source_id in ids}
    names = []
    for player in division.participants:
        folded = player.name.casefold()
        seen[folded] += 1
        mark = player.source_id
        if not mark or ids[folded, mark] > 1 or f"{folded} ({mark.casefold()})" in counts:
            mark = str(seen[folded])
            while (folded, mark) in numbered_ids or f"{folded} ({mark})" in counts:
                mark = f"#{mark}"
        names.append(player.name if counts[folded] == 1 else f"{player.name} ({mark})")
    return names


def build_problem(division: DivisionRecord, in_use: Iterable[int] | None = None) -> Problem:
    """The division's instance, with missing ratings filled in and its rules translated.

    Where teams may stay empty, those whose keys are not `in_use` get no places, and the others their min
    sizes. Until that is known, the instance has no min sizes.

    Raises `InvalidInstance`, in words for the organizer, when teams cannot be made from the division.
    """
    teams, participants = division.teams, division.participants
    if not participants:
        raise InvalidInstance("There are no players yet.")
    if not teams:
        raise InvalidInstance("There are no teams yet.")
    check_sizes(division)
    values, filled = fill_values(division)
    implied = implied_by(division)
    rules = [*division.rules, *implied.rules]
    sized = _with_teams_closed(division, in_use)
    quotas = [team.max_size for team in sized.teams]
    weights = [team.weight or Decimal(1) for team in teams]
    instance = Instance(
        values,
        _ranks(division, implied.ranks),
        quotas=quotas if any(quota is not None for quota in quotas) else None,
        weights=weights if len(set(weights)) > 1 else None,
        requests=division.requests,
    )
    indexed = Indexed(division, instance)
    sources: dict[Rule, RuleRecord] = {}
    wishes: list[Wish] = []
    aims: list[Aim] = []
    remarks: list[tuple[RuleRecord | None, str]] = []
    for record in rules:
        for part in RULES[record.kind].translate(record, indexed):
            if isinstance(part, Wish):
                wishes.append(part)
            elif isinstance(part, Remark):
                remarks.append((record, part.text))
            elif isinstance(part, Aim):
                # A column that is both spread and evened asks for the same twice. A given limit stands.
                twin = next((aim for aim in aims if (type(aim), aim.label) == (type(part), part.label)), None)
                if twin is None or record.limit is not None:
                    aims = [*(aim for aim in aims if aim is not twin), part]
            else:
                sources[part] = record
    unrated = [indexed.player[one.participant.key] for one in filled if one.source == "median"]
    instance = instance.with_rules([*sources, *size_rules(sized)]).with_wishes(wishes)
    instance = instance.with_aims(strength_of(division), aims, unrated)
    remarks += [(None, text) for text in _remarks_on_settings(division, instance, len(set(wishes)))]
    remarks += [(None, text) for text in implied.remarks]
    return Problem(division, instance, sources, filled, remarks, rules, implied.ranks)


def _with_teams_closed(division: DivisionRecord, in_use: Iterable[int] | None) -> DivisionRecord:
    if not division.may_be_empty:
        return division
    if in_use is None:
        return replace(division, teams=[replace(team, min_size=None) for team in division.teams])
    opened = set(in_use)
    teams = [team if team.key in opened else replace(team, max_size=0) for team in division.teams]
    closed = replace(division, teams=teams)
    # A roster that overfills its teams is judged with all of them.
    return closed if (places_left(closed) or 0) >= 0 else division


def strength_of(division: DivisionRecord) -> Strength:
    """The organizer's choice, or else line-ups, unless sizes or weights say that teams are to differ."""
    everyone = len(division.participants)
    terms = {
        (everyone if team.max_size is None else min(team.max_size, everyone), team.weight or 1)
        for team in division.teams
        if team.max_size != 0
    }
    largest = max((team.min_size or 0 for team in division.teams), default=0)
    is_forced = not division.may_be_empty and (largest - 1) * len(division.teams) >= everyone > 0
    return division.strength or ("totals" if len(terms) > 1 or is_forced else "line-ups")


def _remarks_on_settings(division: DivisionRecord, instance: Instance, asked: int) -> Iterator[str]:
    if not division.strength and instance.strength == "totals" and instance.values.any():
        what = "min sizes, max sizes" if any(team.min_size for team in division.teams) else "max sizes"
        yield f"The teams have unequal {what} or weights, so their totals are evened, not their line-ups."
    if asked and not instance.wishes:
        yield "Only mutual friend requests count, and no two players ask for each other."
    elif left_out := asked - len(instance.wishes):
        yield f"Only mutual friend requests count, which leaves out {left_out:,} of {asked:,}."


def _ranks(division: DivisionRecord, chosen_by: Mapping[int, Mapping[int, int]]) -> IntArray:
    """`[participant, team]`, where lower is better. Teams that a player left out tie for last."""
    team_index = index_by_key(division.teams)
    ranks = np.ones((len(division.participants), len(division.teams)), np.int64)
    for who, player in enumerate(division.participants):
        if (own := chosen_by[player.key]) and division.use_choices:
            position_of = {rank: position for position, rank in enumerate(sorted(set(own.values())))}
            chosen = [team_index[key] for key in own]
            ranks[who] = len(division.teams)
            ranks[who, chosen] = [position_of[rank] for rank in own.values()]
    return ranks


def place_command(problem: Problem, moves: Iterable[Move]) -> str:
    """The command that makes exactly these moves."""
    participants, teams = problem.division.participants, problem.division.teams
    return "place " + " ".join(
        f"{participants[move.participant].key}:{teams[move.target].key}" for move in moves
    )


def group_of(problem: Problem, participant: int) -> list[int]:
    """The participant and all who have to be together with her. They move as one."""
    groups = problem.instance.compiled.groups(problem.instance.participant_count)
    return next(group for group in groups if participant in group)
