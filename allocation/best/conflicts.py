"""Naming the rules that are to blame: for there being no roster, or for there being no fair one."""

from collections.abc import Callable, Sequence

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.exhaustive import optimal_places
from allocation.best.feasibility import plainly_impossible, rule_keeping_places
from allocation.best.model import Score, SearchModel
from allocation.best.search import Search
from allocation.best.start import cheapest_places, flow_size
from allocation.best.state import State
from allocation.best.walk import Patience
from allocation.compiled import Pairing, Seat, participants_of
from allocation.errors import NoAllocation, Undecided
from allocation.exact import IntArray
from allocation.incremental.constraints import Constraints
from allocation.instance import Instance
from allocation.rules import Rule

# A conflict is the whole answer when there is one, so it gets this long even if the search used up the time.
LEAST_SECONDS = 2.0
# The share of what is left that CP-SAT gets for each set of rules.
PROOF_SHARE = 0.2
# Naming the rules that block EF1 gets at least this share of the whole budget.
BLAME_SHARE = 0.15
# A trial of some rules lists up to this many rosters. Otherwise it searches, with patience for two steps for
# each unit up to this many.
TRIAL_ROSTERS = 1e4
TRIAL_PATIENCE = Patience(per_unit=2, most=30)


def narrow(
    rules: Sequence[Rule], fails: Callable[[list[Rule]], bool], kept: Sequence[Rule] = ()
) -> list[Rule]:
    """A minimal part of the rules that still `fails` beside those `kept`. Early rules are preferred.

    This is Junker's QuickXplain. Where `fails` cannot tell it answers False, and the result is only larger.
    """
    if len(rules) <= 1:
        return list(rules)
    early, late = rules[: len(rules) // 2], rules[len(rules) // 2 :]
    from_late = [] if fails([*kept, *early]) else narrow(late, fails, [*kept, *early])
    if from_late and fails([*kept, *from_late]):
        return from_late
    return narrow(early, fails, [*kept, *from_late]) + from_late


def conflicting_rules(instance: Instance, seconds: float) -> tuple[Rule, ...]:
    """A small set that cannot all hold, from rules that are known not to."""
    budget = Budget(max(seconds, LEAST_SECONDS))

    def plainly(rules: list[Rule]) -> bool:
        return budget.lasts(budget.total) and plainly_impossible(Constraints(instance.with_rules(rules)))

    def provably(rules: list[Rule]) -> bool:
        if not budget.lasts(budget.total):
            return False
        constraints = Constraints(instance.with_rules(rules))
        if plainly_impossible(constraints):
            return True
        try:
            rule_keeping_places(
                constraints, constraints.allowed.argmax(axis=1), budget, budget.mark(PROOF_SHARE)
            )
        except (NoAllocation, Undecided) as error:
            return isinstance(error, NoAllocation)
        return False

    # Rules about a whole category are few and often at fault, so they come first.
    rules = sorted(instance.rules, key=lambda rule: -len(participants_of(rule)))
    if plainly(rules):
        rules = narrow(rules, plainly)
    return _in_order(instance, narrow(rules, provably))


def blocking_rules(state: State, budget: Budget, random: np.random.Generator) -> tuple[Rule, ...]:
    """A small set of rules under which, even with all others dropped, a short search finds no EF1 roster.

    It is empty if there was no time to show that of any set.
    """
    instance = state.model.instance
    budget.total = max(budget.total, budget.spent + BLAME_SHARE * budget.total)

    def blocks(rules: list[Rule]) -> bool:
        if not budget.lasts(budget.total):
            return False
        return _stays_unfair(SearchModel(instance.with_rules(rules), np.inf), state.teams, budget, random)

    suspects: list[Rule] = []
    for circle in _suspects(state):
        suspects += circle
        if circle and blocks(suspects):
            return _in_order(instance, narrow(suspects, blocks))
    return ()


def _suspects(state: State) -> list[list[Rule]]:
    """The rules in widening circles around the worst pair of teams, each with its weightiest rules first."""
    instance, teams = state.model.instance, state.teams
    envious, envied = divmod(int(state.unforgiven.argmax()), instance.team_count)
    circles: list[list[Rule]] = [[], [], [], []]
    on_envied, on_envious, elsewhere, others = circles
    for rule, form in instance.compiled.forms.items():
        homes = teams[list(form.members)].tolist()
        holds_in_place = (isinstance(form, Seat) and form.required) or (
            isinstance(form, Pairing) and form.together
        )
        if not holds_in_place:
            others.append(rule)
        elif envied in homes:
            on_envied.append(rule)
        elif envious in homes:
            on_envious.append(rule)
        else:
            elsewhere.append(rule)
    values = np.abs(instance.values[envious])
    return [sorted(circle, key=lambda rule: -values[list(participants_of(rule))].sum()) for circle in circles]


def _stays_unfair(model: SearchModel, teams: IntArray, budget: Budget, random: np.random.Generator) -> bool:
    size = len(teams) + len(model.instance.rules)
    budget.spend(work_estimates.TRIAL.of(participants_and_rules=size, **flow_size(model)))
    if (exact := optimal_places(model, budget, random, TRIAL_ROSTERS)) is not None:
        return State(model, exact).score().unfair
    constraints = model.constraints
    places = teams[constraints.leaders]
    search = Search(model, places, budget, random, "never")
    nearest = cheapest_places(constraints, 1.0 * (places[:, None] != np.arange(model.team_count)))
    search.offer(nearest)
    strayed = search.penalties.strayed = min(search.best.strayed, constraints.faults(nearest).strayed)
    search.penalties.press()
    patience = TRIAL_PATIENCE.steps(search)
    search.run(
        budget.total, patience, lambda best: best.strayed <= strayed and not best.unfair, Score.fairness
    )
    return search.best.unfair and budget.lasts(budget.total)


def _in_order(instance: Instance, rules: list[Rule]) -> tuple[Rule, ...]:
    chosen = set(rules)
    return tuple(rule for rule in instance.rules if rule in chosen)
