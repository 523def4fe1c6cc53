"""What a change to a roster would break and cost, in words and numbers."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from allocation.advice import Outcome
from allocation.properties import size_key, stability_key
from allocation.traits import has_binding_quota, has_shared_values, has_unequal_weights
from league.english import count, listing, number, sentences
from league.records.problem import place_command
from league.report.badge_titles import WORDING
from league.report.choices import choice_of
from league.report.review import Review
from league.report.rules import rule_text
from league.report.scorecard import NOBODY, aim_name
from league.report.why_it_fails import move_text

# The panel is narrow, so its lists are cut short at these.
MOST_BROKEN_RULES = 2
MOST_FRIENDS = 3


@dataclass(frozen=True)
class Suggestion:
    """A change that one button makes.

    `breaks` are the guarantees and limits that it loses, and `costs` what else it does.
    """

    label: str
    command: str
    moves: list[str]
    breaks: list[str]
    costs: str
    # It breaks nothing, loses no request, widens no gap and leaves the players no worse off in all.
    free: bool = False


def breaks(review: Review, outcome: Outcome, broken: Collection[str]) -> list[str]:
    """The rules that it breaks, the limits that it passes or passes further, and these `broken` badges."""
    problem, limit = review.problem, review.gap_limit
    found = [rule_text(problem, rule).rstrip(".") for rule in outcome.broken_rules[:MOST_BROKEN_RULES]]
    if outcome.overfills:
        found.append("A team's max size")
    if limit is not None and outcome.largest_envy > max(limit, review.envy.largest):
        found.append("The limit on the strength gap")
    found += [f"The limit on {aim_name(aim)}" for aim in outcome.broken_aims]
    keys = [*broken, *[size_key(problem.instance)] * _sizes_worsen(review, outcome)]
    return found + [WORDING[key].title for key in dict.fromkeys(keys) if key not in ("rules", "aims")]


def _sizes_after(review: Review, outcome: Outcome) -> list[int]:
    change = Counter(move.target for move in outcome.moves)
    change.subtract(move.source for move in outcome.moves)
    return [bar.size + change[bar.team] for bar in review.strength]


def _sizes_worsen(review: Review, outcome: Outcome) -> bool:
    """A badge that already fails cannot break, but sizes can still drift further apart."""
    instance = review.problem.instance
    if (
        review.verdicts[size_key(instance)].holds
        or has_unequal_weights(instance)
        or has_binding_quota(instance)
    ):
        return False
    return sum(size**2 for size in _sizes_after(review, outcome)) > sum(
        bar.size**2 for bar in review.strength
    )


def suggestion(
    review: Review, label: str, outcome: Outcome, broken: Collection[str], who: int | None = None
) -> Suggestion:
    """Given `who` it is for, it also says how the others who move would fare."""
    problem, lost = review.problem, breaks(review, outcome, broken)
    costs = []
    for move in outcome.moves:
        before, after = (choice_of(problem, move.participant, team) for team in (move.source, move.target))
        if who is not None and move.participant != who and before != after:
            lands = f"gets their {after.phrase}" if after.place else "gets a team they did not ask for"
            costs.append(f"{problem.names[move.participant]} {lands}.")
    if outcome.broken_wishes:
        costs.append(f"{count(len(outcome.broken_wishes), 'friend request is', 'friend requests are')} lost.")
    costs.append(_left_friendless(review, outcome))
    # Even line-ups leave totals to differ.
    gap = review.envy.largest if review.evens_totals else outcome.largest_envy
    if gap != outcome.largest_envy:
        costs.append(f"The strength gap goes from {number(gap)} to {number(outcome.largest_envy)}.")
    moves = [move_text(problem, move) for move in outcome.moves]
    worse = outcome.broken_wishes or outcome.largest_envy > gap or outcome.rank_sum > review.summary.rank_sum
    command = place_command(problem, outcome.moves)
    return Suggestion(label, command, moves, lost, sentences(*costs), free=not (lost or worse))


def _left_friendless(review: Review, outcome: Outcome) -> str:
    names = listing((review.problem.names[lonely] for lonely in outcome.left_friendless), MOST_FRIENDS)
    return f"That leaves {names} with no friend." if names else ""


def drop_preview(review: Review, outcome: Outcome) -> tuple[bool, list[str], str]:
    """Whether a drop earns a tick, its change in numbers, and a sentence on what it does."""
    lost = breaks(review, outcome, outcome.broken_guarantees)
    if not lost:
        verdict = "Nothing gets past a limit."
    elif lost == [WORDING[stability_key(review.problem.instance)].title]:
        verdict = "Within the limits, but another swap would then be better."
    else:
        verdict = f"Would break: {lost[0]}" + (f", and {len(lost) - 1} more." if lost[1:] else ".")
    return not lost, _numbers(review, outcome), sentences(verdict, _left_friendless(review, outcome))


def _numbers(review: Review, outcome: Outcome) -> list[str]:
    instance, sizes, lines = review.problem.instance, _sizes_after(review, outcome), []
    totals = {
        team: review.rating_totals[team] for move in outcome.moves for team in (move.source, move.target)
    }
    for move in outcome.moves:
        totals[move.source] -= instance.ratings[move.participant]
        totals[move.target] += instance.ratings[move.participant]
    for team, total in totals.items():
        was, changes = review.strength[team].size, []
        if review.has_ratings and review.evens_totals and has_shared_values(instance):
            changes.append(f"total {number(review.rating_totals[team])} → {number(total)}")
        elif averages := review.averages:
            now = averages.text(total / sizes[team]) if sizes[team] else NOBODY
            changes.append(f"average {averages.figures[team]} → {now}")
        if sizes[team] != was:
            changes.append(f"players {was} → {sizes[team]}")
        if changes:
            lines.append(f"{review.problem.team_names[team]}: {', '.join(changes)}")
    if review.has_ratings and review.evens_totals:
        lines.append(f"Strength gap: {number(review.envy.largest)} → {number(outcome.largest_envy)}")
    return lines
