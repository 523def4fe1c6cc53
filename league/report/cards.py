"""The rosters as the board draws them: a card for each team, and a row for each player."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from allocation.traits import has_shared_values
from league.english import number, ordinal
from league.records import RuleKind, TeamRecord
from league.records.categories import kinds_of_player
from league.records.meanings import Meaning
from league.report.choices import Choice
from league.report.review import Review

# A column with more answers than this is no use as a filter.
MOST_ANSWERS = 8
# Sorted by choice, these players come after every place that a list of teams can have.
NOT_CHOSEN_ORDER = 1000
NO_PREFERENCE_ORDER = 1001
# As wide as a digit, so that ratings of different lengths line up.
FIGURE_SPACE = "\u2007"
# The icon and the label for each tag that shows on a player's row.
MARKS = {
    "flagged": ("warning", "Part of a failing check"),
    "pinned": ("pin", "Pinned"),
    "locked": ("lock", "Locked to a team"),
    "together": ("link", "Kept with another player"),
    "friendless": ("heart", "Asked for a friend and has none"),
}
FILTERS = {
    "missed": "Missed their first choice",
    "friendless": "Has no friend",
    "unmet": "Friend request not met",
    "flagged": "Part of a failing check",
    "unrated": "Not rated",
    "pinned": "Pinned",
    "locked": "Locked to a team",
}


@dataclass(frozen=True)
class PlayerRow:
    """`value` may be a stand-in, if `is_unrated`. `tags` are the filters that the player passes."""

    key: int
    name: str
    value: str
    choice: Choice
    marks: list[tuple[str, str]]
    tags: str
    is_unrated: bool

    @property
    def choice_short(self) -> str:
        if self.choice.place:
            return ordinal(self.choice.place)
        return "other" if self.choice.has_preference else ""

    @property
    def choice_order(self) -> int:
        return self.choice.place or (NOT_CHOSEN_ORDER if self.choice.has_preference else NO_PREFERENCE_ORDER)


@dataclass(frozen=True)
class TeamCard:
    """`total` is blank unless it is what is evened and all teams share their ratings."""

    team: TeamRecord
    total: str
    average: str
    players: list[PlayerRow]
    colour: str


def team_cards(review: Review, pinned: Collection[int]) -> tuple[list[TeamCard], dict[str, str]]:
    """A card for each team, and the label of each filter by its tag."""
    problem = review.problem
    instance, division = problem.instance, problem.division
    members, filters = _tagged(review, pinned)
    tags: dict[int, list[str]] = defaultdict(list)
    for tag, tagged in members.items():
        for who in tagged:
            tags[who].append(tag)
    values = [number(rating) for rating in review.ratings]
    averages = review.averages.figures if review.averages else [""] * len(review.rosters)
    has_totals = review.has_ratings and review.evens_totals and has_shared_values(instance)
    width = max(map(len, values))

    def row(who: int) -> PlayerRow:
        value = values[who].rjust(width, FIGURE_SPACE)
        marks = [MARKS[tag] for tag in tags[who] if tag in MARKS]
        key = division.participants[who].key
        return PlayerRow(
            key,
            problem.names[who],
            value,
            review.choices[who],
            marks,
            " ".join(tags[who]),
            who in review.unrated,
        )

    cards = [
        TeamCard(
            division.teams[team],
            number(review.strength[team].total) * has_totals,
            averages[team],
            [row(who) for who in roster],
            problem.colours[team],
        )
        for team, roster in enumerate(review.rosters)
    ]
    return cards, filters


def _tagged(review: Review, pinned: Collection[int]) -> tuple[dict[str, set[int]], dict[str, str]]:
    """The players who have each tag, and the label of each tag that can be filtered by."""
    problem = review.problem
    division = problem.division

    def named_by(kind: RuleKind) -> set[int]:
        keys = {key for rule in problem.rules if rule.kind == kind for key in (rule.participant, rule.other)}
        return {problem.participant_index[key] for key in keys if key is not None}

    members = {
        "flagged": {who for badge in review.lead_badges for who in badge.participants},
        "pinned": set(pinned),
        "unrated": review.unrated,
        "locked": named_by(RuleKind.LOCK),
        "together": named_by(RuleKind.TOGETHER),
        "friendless": set(review.without_a_friend),
        "unmet": {
            wish.participant
            for wish in problem.instance.wishes
            if review.teams[wish.participant] != review.teams[wish.friend]
        },
        "missed": {
            who for who, choice in enumerate(review.choices) if choice.has_preference and choice.place != 1
        },
    }
    filters = dict(FILTERS)
    columns = dict.fromkeys(column for player in division.participants for column in player.attributes)
    columns = {column: None for column in columns if division.meanings.get(column) != Meaning.COMMENT}
    for column, answers in kinds_of_player(division, columns, MOST_ANSWERS).items():
        for answer, found in answers.items():
            tag = f"answer-{len(filters)}"
            members[tag], filters[tag] = set(found), f"{column}: {answer}"
    return members, filters
