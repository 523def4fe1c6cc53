"""A division as the mathematics sees it, with the way back from indices to names."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from allocation import Aim, Instance, InvalidInstance
from allocation.aims import Strength
from allocation.exact import IntArray
from allocation.rules import Rule, Wish
from allocation.verdicts import Move
from league.records.column_rules import Indexed, Remark
from league.records.missing_ratings import Filled, fill_values
from league.records.rule_kinds import RULES
from league.records.types import DivisionRecord, RuleRecord, index_by_key


@dataclass(frozen=True)
class Problem:
    """Index i of the instance is `division.teams[i]` or `division.participants[i]`.

    `sources` leads from each of the instance's rules to the record that it came from. `remarks` says
    which settings do less than they seem to, each with its rule if it is one.
    """

    division: DivisionRecord
    instance: Instance
    sources: dict[Rule, RuleRecord]
    filled: list[Filled]
    remarks: list[tuple[RuleRecord | None, str]]

    @cached_property
    def team_names(self) -> list[str]:
        return [team.name for team in self.division.teams]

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


def build_problem(division: DivisionRecord) -> Problem:
    """The division's instance, with missing ratings filled in and its rules translated.

    Raises `InvalidInstance`, in words for the organizer, when teams cannot be made from the division.
    """
    teams, participants = division.teams, division.participants
    if not participants:
        raise InvalidInstance("There are no players yet.")
    if not teams:
        raise InvalidInstance("There are no teams yet.")
    values, filled = fill_values(division)
    quotas = [team.max_size for team in teams]
    weights = [team.weight or Decimal(1) for team in teams]
    instance = Instance(
        values,
        _ranks(division),
        quotas=quotas if any(quota is not None for quota in quotas) else None,
        weights=weights if len(set(weights)) > 1 else None,
        requests=division.requests,
    )
    indexed = Indexed(division, instance)
    sources: dict[Rule, RuleRecord] = {}
    wishes: list[Wish] = []
    aims: list[Aim] = []
    remarks: list[tuple[RuleRecord | None, str]] = []
    for record in division.rules:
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
    instance = instance.with_rules(sources).with_wishes(wishes)
    instance = instance.with_aims(strength_of(division), aims, unrated)
    remarks += [(None, text) for text in _remarks_on_settings(division, instance, len(set(wishes)))]
    return Problem(division, instance, sources, filled, remarks)


def strength_of(division: DivisionRecord) -> Strength:
    """The organizer's choice, or else line-ups, unless max sizes or weights say that teams are to differ."""
    everyone = len(division.participants)
    terms = {
        (everyone if team.max_size is None else min(team.max_size, everyone), team.weight or 1)
        for team in division.teams
        if team.max_size != 0
    }
    return division.strength or ("totals" if len(terms) > 1 else "line-ups")


def _remarks_on_settings(division: DivisionRecord, instance: Instance, asked: int) -> Iterator[str]:
    if not division.strength and instance.strength == "totals" and instance.values.any():
        yield "The teams have unequal max sizes or weights, so their totals are evened, not their line-ups."
    if asked and not instance.wishes:
        yield "Only mutual friend requests count, and no two players ask for each other."
    elif left_out := asked - len(instance.wishes):
        yield f"Only mutual friend requests count, which leaves out {left_out:,} of {asked:,}."


def _ranks(division: DivisionRecord) -> IntArray:
    """`[participant, team]`, where lower is better. Teams that a player left out tie for last."""
    team_index = index_by_key(division.teams)
    ranks = np.ones((len(division.participants), len(division.teams)), np.int64)
    for who, player in enumerate(division.participants):
        if player.ranks and division.use_choices:
            position_of = {rank: position for position, rank in enumerate(sorted(set(player.ranks.values())))}
            chosen = [team_index[key] for key in player.ranks]
            ranks[who] = len(division.teams)
            ranks[who, chosen] = [position_of[rank] for rank in player.ranks.values()]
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
