"""League > Division > Team, Participant, Valuation, Ranking, Rule; Draft, Placement, Edit; Run; Release."""

from league.models.accounts import Membership, Role, User
from league.models.drafts import Draft, Edit, Placement, Release, Run
from league.models.leagues import Division, League, OpenRequest, Participant, Ranking, Rule, Team, Valuation

__all__ = [
    "Division",
    "Draft",
    "Edit",
    "League",
    "Membership",
    "OpenRequest",
    "Participant",
    "Placement",
    "Ranking",
    "Release",
    "Role",
    "Rule",
    "Run",
    "Team",
    "User",
    "Valuation",
]
