"""What a method said of its work, and what was assumed of the input, in sentences."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from allocation import audit
from allocation.properties import ENVY_FORMS, aim_readings, fairness_key
from allocation.result import Result, SearchReport
from allocation.verdicts import EnvyWitness
from league.english import count, listing, number, percent, sentences
from league.records.problem import Problem
from league.records.rule_kinds import RULES
from league.report.choices import choice_of
from league.report.display_names import player_names, team_names
from league.report.rules import rule_text
from league.report.scorecard import Line
from league.report.why_it_fails import pair_summary

# A note is read at a glance, so its lists are cut short at these.
MOST_GAPS = 5
MOST_UNRATED = 10
MOST_NEWCOMERS = 30
FELL_BACK = (
    "The search found nothing better than its first rough roster, which pays little heed to evenness, "
    "choices or friends. Make the teams again with a longer search."
)


def result_notes(problem: Problem, result: Result) -> list[str]:
    """Notes on the roster as the method made it, before any edit."""
    notes = []
    if result.search:
        if result.search.fell_back:
            notes.append(FELL_BACK)
        notes += _blocked(problem, result, result.search)
        notes += _gave_way(problem, result)
        notes += _evenness(problem, result, result.search)
        notes += _choices(problem, result, result.search)
    elif any(RULES[rule.kind].is_aim for rule in problem.division.rules):
        notes.append("This method pays no heed to what should be even or grouped. The badges still check it.")
    if result.proved and result.search and problem.instance.aims:
        # The proof is of all but how narrow the gaps are within their limits.
        if problem.instance.wishes:
            notes.append("It is proved that no roster this even does better for the players.")
    elif result.proved:
        notes.append("It is proved that no roster meets this goal better.")
    elif result.proved is not None and not result.search:
        notes.append(
            "This is the best roster found, but it is not proved to be the best possible. "
            "The badges show what does hold."
        )
    if result.stopped_by_clock:
        more = "" if result.proved else "More time may give a better roster."
        notes.append(
            sentences(
                "The time limit cut the search short, so repeating this draft may give another roster.", more
            )
        )
    return notes


def _blocked(problem: Problem, result: Result, search: SearchReport) -> list[str]:
    """The gaps that are left, and the rules to blame, when no roster was both fair and within the rules."""
    if not problem.instance.rules:
        return []
    key = fairness_key(problem.instance)
    witness = audit(problem.instance, result.teams, only=[key])[key].witness
    if not isinstance(witness, EnvyWitness):
        return []
    gaps = count(witness.count, "gap between teams is", "gaps between teams are")
    notes = [
        "No roster was found that keeps every rule and has no gap bigger than one player’s rating. "
        f"In the fairest one found, {gaps} larger than that.",
        *(pair_summary(problem, pair) for pair in witness.pairs[:MOST_GAPS]),
    ]
    if search.blocking_rules:
        these = "This rule stands" if len(search.blocking_rules) == 1 else "These rules stand"
        texts = " ".join(rule_text(problem, rule) for rule in search.blocking_rules)
        notes.append(f"{these} in the way: {texts}")
    return notes


def _gave_way(problem: Problem, result: Result) -> list[str]:
    missed = [Line(reading) for reading in aim_readings(problem.instance, result.teams) if not reading.met]
    if not missed:
        return []
    none = "No roster is" if result.proved else "No roster was found that is"
    first = "the rules, even sizes" if problem.instance.rules else "even sizes"
    what = listing(f"{line.name} ({line.gap}, where the limit is {line.limit})" for line in missed)
    return [
        f"{none} within every limit, given that {first} and close totals come first. "
        f"In the nearest, this gave way: {what}."
    ]


def _evenness(problem: Problem, result: Result, search: SearchReport) -> list[str]:
    if not problem.instance.values.any() or problem.instance.team_count == 1:
        return []
    if problem.instance.strength == "line-ups" and search.tolerance is None:
        differ = len(set(Counter(result.teams).values())) > 1
        return [
            "Line-ups were evened, not totals, so a team with more players may have a higher total."
        ] * differ
    if search.largest_envy <= 0:
        form, given = ENVY_FORMS[fairness_key(problem.instance)], ""
        if form.weighted:
            given = ", given weights"
        elif form.under_quotas:
            given = ", given max sizes"
        return [f"No team rates another team's players above its own{given}."]
    gap = f"The largest gap between two teams is {number(search.largest_envy)}"
    if search.tolerance is None:
        return [f"{gap}. Any gap within one player’s rating was allowed."]
    if search.largest_envy <= search.tolerance:
        return [f"{gap}, and up to {number(search.tolerance)} was allowed."]
    return [f"{gap}. The aim was {number(search.tolerance)} at most, and this is the nearest that was found."]


def _choices(problem: Problem, result: Result, search: SearchReport) -> list[str]:
    choices = [choice_of(problem, who, team) for who, team in enumerate(result.teams)]
    choosers = sum(choice.has_preference for choice in choices)
    if not choosers:
        return []
    firsts = sum(choice.place == 1 for choice in choices)
    got = f"{firsts:,} of {count(choosers, 'player')} ({percent(firsts, choosers)}%) got their first choice."
    if search.first_choices_unfair is not None:
        cost = search.first_choices_unfair - search.first_choices
        aims = "fairness and friend requests" if problem.instance.wishes else "fairness"
        if cost > 0:
            lost = count(cost, "first choice")
            got += f" Ignoring {aims}, {firsts + cost:,} could have, so {aims} cost {lost}."
        else:
            got += f" Ignoring {aims} would not have raised that."
    return [got, *_nearness(search, bool(problem.instance.wishes))]


def _nearness(search: SearchReport, has_wishes: bool) -> list[str]:
    """How near the players' choices come to the best that is possible, where that is known."""
    bound, reached = search.rank_bound, search.rank_sum
    is_within = search.tolerance is None or search.largest_envy <= search.tolerance
    # The bound is for rosters within the tolerance, and says nothing of one outside it.
    if bound is None or not is_within or reached < bound:
        return []
    if reached == bound:
        return ["No roster this even could meet the players' choices better."]
    # Rounded up, as the sentence says "within".
    share = math.ceil(100 * (reached - bound) / reached)
    return [
        f"Choices are met within {share}% of the best that teams this even could possibly do"
        + (", even with friend requests ignored." if has_wishes else ".")
    ]


def newcomers_note(problem: Problem, kept: Mapping[int, int], teams: Sequence[int]) -> str:
    """Where late sign-ups went, and who else moved.

    `kept` has the team key of each participant key that was already placed."""
    joined = [
        f"{name} joined {team_names(problem)[team]}"
        for player, name, team in zip(problem.division.participants, problem.names, teams, strict=True)
        if kept.get(player.key) not in problem.team_index
    ]
    moved = [
        f"{name} to {team_names(problem)[team]}"
        for player, name, team in zip(problem.division.participants, problem.names, teams, strict=True)
        if problem.team_index.get(kept.get(player.key), team) != team
    ]
    others = f"{count(len(moved), 'player')} moved: {listing(moved, MOST_NEWCOMERS)}." if moved else ""
    if not joined:
        return others or "Nobody was moved."
    return f"{listing(joined, MOST_NEWCOMERS)}. {others or 'Nobody else was moved.'}"


def filled_notes(problem: Problem) -> list[str]:
    """The ratings that were missing, and what stood in for them."""
    names = defaultdict(list)
    for filled in problem.filled:
        names[filled.source].append(player_names(problem)[problem.participant_index[filled.participant.key]])
    notes = []
    if unrated := names["median"]:
        middle = next(filled.value for filled in problem.filled if filled.source == "median")
        notes.append(
            f"{count(len(unrated), 'player has', 'players have')} no rating, so the middle rating, "
            f"{number(middle)}, stands in: {listing(unrated, MOST_UNRATED)}."
        )
    if partly := names["mean"]:
        notes.append(
            f"{count(len(partly), 'player was', 'players were')} not rated by every team, so the average of "
            f"the other teams' ratings stands in: {listing(partly, MOST_UNRATED)}."
        )
    return notes
