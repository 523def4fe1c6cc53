"""What each badge is called, and what it means."""

from collections.abc import Sequence
from typing import NamedTuple

from allocation.properties import PROPERTIES


class Wording(NamedTuple):
    """A badge's plain `title`, the literature's `term` for it, and its `meaning` in a sentence or two."""

    title: str
    term: str
    meaning: str


NO_ENVY = "By its own ratings, no team would rather have another team's players."
WITHIN_ONE = "Where a team rates another's players above its own, leaving out one player closes the gap."
ONE_EACH = (
    "Where a team rates another's players above its own, leaving out one player from each side closes the "
    "gap. This is the test to use when some ratings are above zero and some below."
)
BY_SIZE = " Teams with different max sizes compare only as many of their best players as both could take."

WORDING = {
    "rules": Wording(
        "Every rule is kept",
        "hard rules",
        "Each of the league's rules holds. Friend requests are wishes, and are counted separately.",
    ),
    "ef1": Wording("No gap bigger than one player’s rating", "EF1", WITHIN_ONE),
    "quota_ef1": Wording(
        "No gap bigger than one player’s rating, given max sizes", "quota-EF1", WITHIN_ONE + BY_SIZE
    ),
    "weighted_ef1": Wording(
        "No gap bigger than one player’s rating, given weights",
        "weighted EF1",
        WITHIN_ONE + " Totals are scaled first: a team with twice the weight is due twice as much.",
    ),
    "ef11": Wording("No gap bigger than one rating from each side", "EF[1,1]", ONE_EACH),
    "quota_ef11": Wording(
        "No gap bigger than one rating from each side, given max sizes", "quota-EF[1,1]", ONE_EACH + BY_SIZE
    ),
    "balanced": Wording("Even team sizes", "balanced", "No team has two or more players more than another."),
    "quota_balanced": Wording(
        "Even team sizes, given max sizes",
        "quota-balanced",
        "No team is over its max size, and only a full team is two or more players short of another.",
    ),
    "swap_stable": Wording(
        "No swap would help",
        "swap stable",
        "No two players could trade places so that one of them, or one of their teams, is better off and "
        "none of the four is worse off. Only swaps that keep the rules count.",
    ),
    "aims": Wording(
        "Everything is within its limit",
        "aims",
        "Whatever should be even between the teams, such as their average ratings, is within its limit.",
    ),
    "no_better_swap": Wording(
        "No better swap",
        "swap stable, given friends and aims",
        "No two players could trade places so that one of them, or one of their teams, is better off and "
        "none is worse off, unless that breaks a rule, parts friends or takes the teams past a limit.",
    ),
    "envy_free": Wording(
        "No team would rather have another’s players",
        "envy-free",
        NO_ENVY + " Often no roster at all can manage this.",
    ),
    "quota_envy_free": Wording(
        "No team would rather have another’s players, given max sizes", "quota-EF", NO_ENVY + BY_SIZE
    ),
    "individually_stable": Wording(
        "No single move would help",
        "individually stable",
        "No player could move to a team they prefer without leaving the old team or the new one worse off. "
        "Only moves that keep the rules and max sizes count.",
    ),
    "justified_envy_free": Wording(
        "No player is passed over",
        "justified envy-free",
        "No player prefers a team that took someone it rates lower. This often pulls against even teams, as "
        "it lets the strongest players gather on the most popular one.",
    ),
    "pareto_optimal_balanced": Wording(
        "No better roster with even sizes",
        "Pareto optimal among balanced rosters",
        "No other roster with even team sizes is better for some team or player and worse for none.",
    ),
    "pareto_optimal": Wording(
        "No better roster for everyone",
        "Pareto optimal",
        "No other roster, of any team sizes, is better for some team or player and worse for none.",
    ),
    "team_pareto_optimal": Wording(
        "No better roster for the teams",
        "team-PO",
        "Leaving the players' choices aside, no other roster is better for some team and worse for none.",
    ),
    "participant_pareto_optimal": Wording(
        "No better roster for the players",
        "participant-PO",
        "Leaving ratings aside, no other roster is better for some player and worse for none.",
    ),
}


def without_implied(keys: Sequence[str]) -> list[str]:
    """The keys, less those that go without saying, as EF[1,1] does beside EF1."""
    return [key for key in keys if PROPERTIES[key].implied_by not in keys]
