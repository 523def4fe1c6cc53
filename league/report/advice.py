"""Advice for the board: why a player is where she is, what could change, and how to mend a badge."""

import json
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from allocation import advice
from allocation.advice import Outcome
from allocation.properties import QUICK, size_key
from allocation.traits import has_shared_values, has_unequal_weights
from allocation.verdicts import Move
from league.english import alphabetical, count, listing, number, sentences
from league.records import TeamRecord
from league.records.meanings import Meaning
from league.records.problem import group_of, place_command
from league.report import WORDING, Review, choice_of, move_text, record_texts
from league.report.badge_titles import without_implied
from league.report.badges import Badge
from league.report.headline import TOTALS
from league.report.outcomes import MOST_FRIENDS, Suggestion, drop_preview, suggestion
from league.report.unhappy import Complaint, unhappy

# With more preferred teams than this, the rest are reached by choosing a team.
MOST_REASONS = 6
# The panel is narrow, so it lists only this many.
MOST_SWAPS = 4
# The fix for the worst fault may take this many more moves, if that mends other faults too.
MOST_EXTRA_MOVES = 3


@dataclass(frozen=True)
class Destination:
    """A team that the player could go to, which `choice` it is for her, and the ways to get there."""

    team: TeamRecord
    choice: str
    options: list[Suggestion]


@dataclass(frozen=True)
class PlayerPanel:
    """What the board shows about the selected player.

    `group` has keys. `drops` has the `drop_preview` of each move and swap, by its target's id on the page.
    `others` lists who could be swapped with, by team.
    """

    key: int
    name: str
    facts: str
    comments: list[str]
    reason: str
    rules: list[str]
    pinned: bool
    preferred: list[Destination]
    target: Destination | None
    group: list[int]
    drops: dict[str, tuple[bool, list[str], str]]
    others: list[tuple[TeamRecord, list[tuple[int, str]]]]

    @cached_property
    def safe_swaps(self) -> set[int]:
        return {key for _, players in self.others for key, _ in players if self.drops[f"player-{key}"][0]}

    @property
    def drops_json(self) -> str:
        return json.dumps(self.drops, ensure_ascii=False)


@dataclass(frozen=True)
class Fix:
    """The answer to a request to mend the badge `key`. `option` is None when no way was found."""

    key: str
    heading: str
    option: Suggestion | None


def player_panel(review: Review, pinned: Collection[int], who: int, target: int | None) -> PlayerPanel:
    """Why the player `who` is where she is and, given a `target` team, the best ways to get her there."""
    problem, teams = review.problem, review.teams
    instance, division = problem.instance, problem.division
    player, home = division.participants[who], teams[who]
    moves = advice.move_options(instance, teams, who)
    swaps = advice.swap_options(instance, teams, who, pinned)
    preferred = []
    for reason in advice.why_here(instance, teams, who, pinned)[:MOST_REASONS]:
        outcomes = [reason.move, reason.swap] if reason.swap else [reason.move]
        preferred.append(_destination(review, who, reason.team, outcomes))
    wanted = None
    if target is not None and target != home:
        best = advice.compensating_swaps(instance, teams, who, target, pinned, limit=MOST_SWAPS)
        wanted = _destination(review, who, target, [*best, moves[target]])
    facts = [problem.team_names[home], _rated(review, who)]
    own_rules = [rule for rule in problem.rules if player.key in (rule.participant, rule.other)]
    return PlayerPanel(
        key=player.key,
        name=problem.names[who],
        facts=" · ".join(filter(None, facts)),
        comments=list(division.answers(player, Meaning.COMMENT).values()),
        reason=sentences(
            _choice_got(review, who),
            _friends_kept(review, who),
            _no_friend(review, who),
            _what_stands_in_the_way(preferred),
        ),
        rules=record_texts(division, own_rules),
        pinned=who in pinned,
        preferred=preferred,
        target=wanted,
        group=[division.participants[member].key for member in group_of(problem, who)],
        drops={
            **{f"team-{division.teams[team].key}": drop_preview(review, way) for team, way in moves.items()},
            **{
                f"player-{division.participants[other].key}": drop_preview(review, way)
                for other, way in swaps.items()
            },
        },
        others=[
            (
                team,
                [
                    (division.participants[other].key, problem.names[other])
                    for other in roster
                    if other in swaps
                ],
            )
            for index, (team, roster) in enumerate(zip(division.teams, review.rosters, strict=True))
            if index != home
        ],
    )


def _rated(review: Review, who: int) -> str:
    problem, rating = review.problem, number(review.ratings[who])
    if not review.has_ratings:
        return ""
    if who in review.unrated:
        return f"not rated, so counted as {rating}"
    if has_shared_values(problem.instance):
        return f"rated {rating}"
    own = problem.division.participants[who].values.get(problem.division.teams[review.teams[who]].key)
    return f"rated {rating} on average" + ("" if own is None else f", and {number(own)} by this team")


def _friends_kept(review: Review, who: int) -> str:
    wishes, teams = review.problem.instance.wishes, review.teams
    asked_for = {wish.friend for wish in wishes if wish.participant == who}
    asked_by = {wish.participant for wish in wishes if wish.friend == who}
    friends = {friend for friend in asked_for | asked_by if friend != who and teams[friend] == teams[who]}
    names = [review.problem.names[friend] for friend in sorted(friends)]
    return f"Being here meets a friend request with {listing(names, MOST_FRIENDS)}." if names else ""


def _no_friend(review: Review, who: int) -> str:
    return str(*unhappy(review, Complaint.FRIEND, among=[who])) if who in review.without_a_friend else ""


def _what_stands_in_the_way(preferred: list[Destination]) -> str:
    options = [option for destination in preferred for option in destination.options]
    if not options:
        return ""
    if any(option.free for option in options):
        return "A preferred team is within reach: nothing would break."
    if any(not option.breaks for option in options):
        return "A preferred team would break no rule or limit, but would cost evenness, requests or choices."
    return "Even the best move or swap to a preferred team would break a rule or a limit."


def _choice_got(review: Review, who: int) -> str:
    choice = choice_of(review.problem, who, review.teams[who])
    name, team = review.problem.names[who], review.problem.team_names[review.teams[who]]
    if not review.problem.division.use_choices:
        return "Team choices are turned off, so only ratings, rules and requests count."
    if not choice.has_preference:
        return f"{name} has no preference among the teams."
    if choice.place is None:
        return f"{name} did not ask for {team}."
    return f"{name} asked for {team} as their {choice.phrase}."


def _destination(review: Review, who: int, team: int, outcomes: list[Outcome]) -> Destination:
    problem = review.problem
    options = []
    for outcome in outcomes:
        back = sorted(
            (problem.names[move.participant] for move in outcome.moves if move.source == team),
            key=alphabetical,
        )
        label = f"Swap with {listing(back)}" if back else "Move, with nobody in return"
        options.append(suggestion(review, label, outcome, outcome.broken_guarantees, who))
    return Destination(problem.division.teams[team], choice_of(problem, who, team).phrase, options)


def fix_panel(review: Review, pinned: Collection[int], badge: Badge | None) -> Fix:
    """The fewest moves found that mend a failing badge and move nobody who is pinned.

    With no badge, they narrow the gap between totals.
    """
    instance, teams = review.problem.instance, review.teams
    key, outcome = badge.key if badge else TOTALS, None
    if badge is None:
        outcome = (
            None if review.gap_limit is None else advice.narrow(instance, teams, review.gap_limit, pinned)
        )
        option = suggestion(review, "", outcome, outcome.broken_guarantees) if outcome else None
    elif badge.key not in QUICK:
        option = _better_roster(review, pinned, badge.moves)
    else:
        if badge.key == size_key(instance) and not has_unequal_weights(instance):
            # This also mends the spreads that withdrawals upset, and gets near where balance is out of reach.
            outcome = advice.rebalance(instance, teams, pinned)
        outcome = outcome or advice.fix(instance, teams, badge.key, pinned)
        if outcome and len(review.faults) > 1 and key == review.headline.worst:
            outcome = _mending_more(review, pinned, outcome)
        option = suggestion(review, "", outcome, _worth_naming(review, outcome.breaks)) if outcome else None
    if option is None:
        limit = " that leaves the pinned players where they are" if pinned else ""
        return Fix(key, f"No fix was found{limit}.", None)
    return Fix(key, f"A fix in {count(len(option.moves), 'move')}:", option)


def _mending_more(review: Review, pinned: Collection[int], least: Outcome) -> Outcome:
    """One bad drop often causes several faults, and one short fix can mend them together."""

    def faults_after(outcome: Outcome) -> set[str]:
        return {fault.key for fault in replace(review, teams=outcome.apply(review.teams)).faults}

    left = faults_after(least)
    whole = advice.mend(review.problem.instance, review.teams, pinned) if left else None
    if whole and len(whole.moves) <= len(least.moves) + MOST_EXTRA_MOVES and faults_after(whole) < left:
        return whole
    return least


def _worth_naming(review: Review, keys: tuple[str, ...]) -> tuple[str, ...]:
    """The keys that have a leading badge and are not implied by another of the keys."""
    shown = {badge.key for badge in review.lead_badges}
    return tuple(key for key in without_implied(keys) if key in shown)


def _better_roster(review: Review, pinned: Collection[int], moves: tuple[Move, ...]) -> Suggestion | None:
    """The roster that a failing Pareto badge holds up as its witness."""
    if not moves or any(move.participant in pinned for move in moves):
        return None
    targets = {move.participant: move.target for move in moves}
    after = Review(review.problem, [targets.get(who, team) for who, team in enumerate(review.teams)]).verdicts
    lost = tuple(key for key, verdict in after.items() if not verdict.holds and review.verdicts[key].holds)
    breaks = [WORDING[key].title for key in _worth_naming(review, lost)]
    texts = [move_text(review.problem, move) for move in moves]
    return Suggestion(
        label="", command=place_command(review.problem, moves), moves=texts, breaks=breaks, costs=""
    )
