"""The one table of methods, which the pages, the command line and the docs all read."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods import baselines, promises, two_teams
from allocation.methods import conditions as needs
from allocation.methods.balanced import balanced
from allocation.methods.highest_bidder import highest_bidders
from allocation.methods.individually_stable import individually_stable
from allocation.methods.nash import pseudopolynomial
from allocation.methods.three_teams import three_teams
from allocation.result import Options, Result

Solve = Callable[[Instance, Options], Result]


@dataclass(frozen=True)
class Method:
    """A way to make teams.

    `promises(instance)` gives the keys of the verdicts that it guarantees there. A `slow` method searches or
    calls a solver, and may use its whole time limit. `solve` assumes that `refusal` gave None.
    """

    name: str
    title: str
    summary: str
    promises: promises.Promises
    conditions: tuple[needs.Condition, ...]
    solve: Solve
    slow: bool = False
    weighs_wishes: bool = False

    def refusal(self, instance: Instance) -> str | None:
        """Why the method does not apply to the instance, in plain words, or None if it does."""
        for condition in self.conditions:
            if reason := condition(instance):
                return reason
        return None


def _direct(make_roster: Callable[[Instance], IntArray]) -> Solve:
    """Wrap a method that needs neither a clock nor a seed."""
    return lambda instance, options: Result(tuple(make_roster(instance).tolist()))


def _lazy(module: str) -> Solve:
    """Wrap a method whose module, with its solvers, is loaded on first use."""
    return lambda instance, options: import_module(module).solve(instance, options)


_NO_RULES_OR_WEIGHTS = (needs.no_rules, needs.equal_weights)
# A method that leaves team sizes free cannot keep to quotas either.
_ANY_SIZE = (*_NO_RULES_OR_WEIGHTS, needs.no_binding_quota)

_TABLE = (
    Method(
        "best",
        "Even, fair and wanted",
        "Keeps your rules, makes the teams even, finds a friend for everyone who asks, and then meets as "
        "many choices and requests as possible.",
        promises.best,
        (),
        _lazy("allocation.best"),
        slow=True,
        weighs_wishes=True,
    ),
    Method(
        "balanced",
        "Fair draft",
        "Teams pick in turns, and players' choices decide wherever ratings tie.",
        promises.balanced,
        _NO_RULES_OR_WEIGHTS,
        _direct(balanced),
    ),
    Method(
        "weighted",
        "Fair draft by weight",
        "Like the fair draft, but a team with twice the weight picks twice as often.",
        promises.weighted,
        (needs.no_rules, needs.no_negative_values, needs.weights_fit_quotas),
        _direct(balanced),
    ),
    Method(
        "individually-stable",
        "Fair draft, any team size",
        "Lets team sizes differ, so that no player could switch to a preferred team without harming one.",
        promises.individually_stable,
        _ANY_SIZE,
        _direct(individually_stable),
    ),
    Method(
        "adjusted-winner",
        "Two teams, nothing wasted",
        "Splits players fairly between two teams so that nobody could do better without someone doing worse.",
        promises.always("ef1", "pareto_optimal", "team_pareto_optimal"),
        (needs.exactly_teams(2), *_ANY_SIZE),
        _direct(two_teams.adjusted_winner),
    ),
    Method(
        "three-teams",
        "Three teams, nothing wasted",
        "The weakest of three teams always picks next, starting with the players who asked for it.",
        promises.always("ef1", "pareto_optimal"),
        (
            needs.exactly_teams(3),
            needs.shared_values,
            needs.no_negative_values,
            needs.one_favourite_each,
            *_ANY_SIZE,
        ),
        _direct(three_teams),
    ),
    Method(
        "nash",
        "Fair, nothing wasted",
        "Searches for the teams whose totals, multiplied together, are highest, which rewards both strength "
        "and evenness.",
        promises.always("ef1", "pareto_optimal"),
        (needs.no_negative_values, *_ANY_SIZE),
        _lazy("allocation.methods.nash.search"),
        slow=True,
    ),
    Method(
        "nash-table",
        "Fair, nothing wasted (small leagues)",
        "Finds the highest product of team totals by listing every total that the teams could reach.",
        promises.always("ef1", "pareto_optimal"),
        (needs.no_negative_values, *_ANY_SIZE, pseudopolynomial.small_table),
        pseudopolynomial.solve,
        slow=True,
    ),
    Method(
        "pareto",
        "Highest rating wins",
        "Each player joins the team that rates them highest, however uneven the teams become.",
        promises.always("pareto_optimal"),
        _ANY_SIZE,
        _direct(highest_bidders),
    ),
    Method(
        "justified-two",
        "Two teams, nobody passed over",
        "Finds two fair teams where no player loses a place to someone rated lower, or proves that there "
        "are none.",
        promises.justified,
        (needs.exactly_teams(2), needs.no_negative_values, needs.strict_ranks, *_ANY_SIZE),
        _direct(two_teams.justified_two),
    ),
    Method(
        "cut-and-choose",
        "Two teams, one fair cut",
        "Lines players up by choice and shared rating and cuts the line fairly, so that no player loses a "
        "place to someone rated lower.",
        promises.justified,
        (needs.exactly_teams(2), needs.shared_values, needs.no_negative_values, *_ANY_SIZE),
        _direct(two_teams.cut_and_choose),
    ),
    Method(
        "justified",
        "Fair, nobody passed over",
        "Searches for fair teams where no player loses a place to someone rated lower, which may not exist.",
        promises.justified,
        (needs.equal_weights,),
        _lazy("allocation.methods.justified"),
        slow=True,
    ),
    Method(
        "deferred-acceptance",
        "Players apply, teams choose",
        "Players apply to their favourite teams and full teams keep their highest rated, so popular teams "
        "end up strongest.",
        promises.deferred_acceptance,
        _NO_RULES_OR_WEIGHTS,
        _direct(baselines.deferred_acceptance),
    ),
    Method(
        "round-robin",
        "Draft in turns",
        "Teams take their top-rated player in the same order every round, and players' choices are ignored.",
        promises.even_sizes,
        _NO_RULES_OR_WEIGHTS,
        _direct(baselines.round_robin),
    ),
    Method(
        "snake",
        "Snake draft",
        "Teams take their top-rated player in an order that reverses every round, and players' choices are "
        "ignored.",
        promises.even_sizes,
        _NO_RULES_OR_WEIGHTS,
        _direct(baselines.snake),
    ),
)

METHODS: dict[str, Method] = {method.name: method for method in _TABLE}
