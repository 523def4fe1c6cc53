"""Making teams around players who have to stay where they are."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from allocation import NoAllocation, Undecided
from allocation.advice import mend, narrow
from allocation.compiled import Tally, compile_rule, participants_of
from allocation.properties import broken_rules
from allocation.result import Result
from allocation.rules import Ban, Lock, Rule
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.problem import Problem
from league.report.headline import gap_limit
from league.solving.plan import Plan


def with_locks(division: DivisionRecord, kept: Mapping[int, int]) -> DivisionRecord:
    """The division with each kept participant locked to her team, where both are still there."""
    teams = {team.key for team in division.teams}
    locks = [
        RuleRecord(RuleKind.LOCK, player.key, team=kept[player.key])
        for player in division.participants
        if kept.get(player.key) in teams
    ]
    # A stored rule comes last, so that it, and not its twin among the locks, is named in a conflict.
    return replace(division, rules=[*locks, *division.rules])


def place_newcomers(problem: Problem, kept: Mapping[int, int], solve: Callable[[Problem], Result]) -> Result:
    """Place those who are not kept, in a problem that has the locks of `with_locks`.

    Moving nobody comes first. A rule that only a move could mend is left broken, for the badges to show.
    """
    staying = {
        problem.participant_index[who]: problem.team_index[team]
        for who, team in kept.items()
        if who in problem.participant_index and team in problem.team_index
    }
    if len(staying) == problem.instance.participant_count:
        return Result(tuple(staying[who] for who in range(len(staying))))
    locks: list[Rule] = [Lock(who, team) for who, team in staying.items()]
    rules = [
        rule for rule in problem.instance.rules if not all(who in staying for who in participants_of(rule))
    ]
    while True:
        try:
            return solve(replace(problem, instance=problem.instance.with_rules([*locks, *rules])))
        except NoAllocation as error:
            tallies = [rule for rule in error.conflict if isinstance(compile_rule(rule), Tally)]
            if not tallies or not any(rule in locks for rule in error.conflict):
                raise
            rules.remove(tallies[-1])


def fill_new_teams(
    problem: Problem, kept: Mapping[int, int], pinned: Collection[int], solve: Callable[[Problem], Result]
) -> Result | None:
    """The best roster in which each kept player stays or joins an empty team, so that the fewest move.

    None if no team is empty, or if the rules do not allow that.
    """
    homes = {
        problem.participant_index[who]: problem.team_index[team]
        for who, team in kept.items()
        if who in problem.participant_index and team in problem.team_index
    }
    filled, instance = set(homes.values()), problem.instance
    if len(filled) == instance.team_count:
        return None
    held = [
        Lock(who, homes[who]) for key in pinned if (who := problem.participant_index.get(key, -1)) in homes
    ]
    bans = [Ban(who, team) for who, home in homes.items() for team in sorted(filled - {home})]
    try:
        return solve(replace(problem, instance=instance.with_rules([*instance.rules, *held, *bans])))
    except (NoAllocation, Undecided):
        return None


def within_limits(problem: Problem, teams: Sequence[int], plan: Plan) -> tuple[int, ...] | None:
    """The roster brought within the rules and limits by few moves. None if no way keeps the rules."""
    instance, limit = problem.instance, gap_limit(problem.instance, plan.envy_allowed)
    pinned = [who for who, player in enumerate(problem.division.participants) if player.key in plan.pinned]
    roster = mended.apply(teams) if (mended := mend(instance, teams, pinned)) else tuple(teams)
    if broken_rules(instance, instance.roster(roster)):
        return None
    narrowed = None if limit is None else narrow(instance, roster, limit, pinned)
    return narrowed.apply(roster) if narrowed else roster
