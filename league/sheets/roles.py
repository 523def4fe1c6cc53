"""What a column or a sheet can be used for. The values are the words that overrides take."""

from enum import StrEnum

from league.records import RuleKind


class Role(StrEnum):
    IGNORE = "ignore"
    KEEP = "keep"
    NAME = "name"
    FIRST_NAME = "first-name"
    LAST_NAME = "last-name"
    ID = "id"
    DIVISION = "division"
    STATUS = "status"
    TEAM = "team"
    RATING = "rating"
    REVERSED_RATING = "reversed-rating"
    TEAM_RATING = "team-rating"
    REVERSED_TEAM_RATING = "reversed-team-rating"
    RATER = "rater"
    RATING_TEAM = "rating-team"
    CHOICE = "choice"
    COACH_REQUEST = "coach-request"
    TEAM_RANK = "team-rank"
    TEAM_SCORE = "team-score"
    FRIEND = "friend"
    FRIEND_LAST_NAME = "friend-last-name"
    TOGETHER = "together"
    APART = "apart"
    LOCK = "lock"
    BAN = "ban"
    COACH = "coach"
    MAX_SIZE = "max-size"
    WEIGHT = "weight"
    RULE = "rule"
    COLUMN = "column"
    CATEGORY = "category"


class Use(StrEnum):
    PLAYERS = "players"
    DETAILS = "details"
    TEAMS = "teams"
    RULES = "rules"
    SKIP = "skip"


USE_LABELS = {
    Use.PLAYERS: "A list of players",
    Use.DETAILS: "More about players listed elsewhere",
    Use.TEAMS: "A list of teams",
    Use.RULES: "Rules for whole columns",
    Use.SKIP: "Not used",
}
_UNUSED = {Role.IGNORE: "Not imported"}
_PLAYER_LABELS = _UNUSED | {
    Role.KEEP: "Keep, to spread or export",
    Role.NAME: "Player's name",
    Role.FIRST_NAME: "First name",
    Role.LAST_NAME: "Last name",
    Role.ID: "Player's ID",
    Role.DIVISION: "Division",
    Role.STATUS: "Playing or not (waitlist)",
    Role.TEAM: "Current team",
    Role.RATING: "Rating",
    Role.REVERSED_RATING: "Rating, where 1 is best",
    Role.TEAM_RATING: "One team's own rating",
    Role.REVERSED_TEAM_RATING: "One team's rating, 1 is best",
    Role.RATER: "Who gave the rating",
    Role.RATING_TEAM: "Team that gave the rating",
    Role.CHOICE: "Team choice, or a list of them",
    Role.COACH_REQUEST: "Coach request",
    Role.TEAM_RANK: "Player's rank for a team, 1 is best",
    Role.TEAM_SCORE: "Player's score for a team, high is best",
    Role.FRIEND: "Friend request",
    Role.FRIEND_LAST_NAME: "Friend's last name",
    Role.TOGETHER: "Together with",
    Role.APART: "Apart from",
    Role.LOCK: "Locked to a team",
    Role.BAN: "Not on a team",
}
# The roles that each kind of sheet allows, in plain words.
ROLE_LABELS: dict[Use, dict[Role, str]] = {
    Use.PLAYERS: _PLAYER_LABELS,
    Use.DETAILS: _PLAYER_LABELS,
    Use.TEAMS: _UNUSED
    | {
        Role.TEAM: "Team's name",
        Role.DIVISION: "Division",
        Role.COACH: "Coach",
        Role.MAX_SIZE: "Max size",
        Role.WEIGHT: "Weight",
    },
    Use.RULES: _UNUSED
    | {Role.RULE: "Rule", Role.DIVISION: "Division", Role.COLUMN: "Column", Role.CATEGORY: "Category"},
    Use.SKIP: _UNUSED,
}

NAMES = (Role.NAME, Role.FIRST_NAME, Role.LAST_NAME)
IDENTITY = (*NAMES, Role.ID)
SHARED_RATINGS = (Role.RATING, Role.REVERSED_RATING)
TEAM_RATINGS = (Role.TEAM_RATING, Role.REVERSED_TEAM_RATING)
RATINGS = (*SHARED_RATINGS, *TEAM_RATINGS)
REVERSED = (Role.REVERSED_RATING, Role.REVERSED_TEAM_RATING)
TEAM_PREFERENCES = (Role.TEAM_RANK, Role.TEAM_SCORE)
PREFERENCES = (Role.CHOICE, Role.COACH_REQUEST, *TEAM_PREFERENCES)
PER_TEAM = (*TEAM_RATINGS, *TEAM_PREFERENCES)
PLAYER_RULES = {Role.FRIEND: RuleKind.WISH, Role.TOGETHER: RuleKind.TOGETHER, Role.APART: RuleKind.APART}
TEAM_RULES = {Role.LOCK: RuleKind.LOCK, Role.BAN: RuleKind.BAN}
# A sheet has at most one column in each of these roles.
SINGLE = (
    *IDENTITY,
    Role.DIVISION,
    Role.TEAM,
    Role.RATER,
    Role.RATING_TEAM,
    Role.COACH,
    Role.MAX_SIZE,
    Role.WEIGHT,
    Role.RULE,
    Role.COLUMN,
    Role.CATEGORY,
)
