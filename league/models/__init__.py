"""League > Division > Team, Participant, Valuation, Ranking, Rule; Draft, Placement, Edit; Run; Release."""

from league.models.accounts import Attempt, Invitation, Membership, Role, User
from league.models.drafts import Draft, Edit, Placement, Release, Run
from league.models.leagues import Division, League, OpenRequest, Participant, Ranking, Rule, Team, Valuation
from league.models.links import Collection, Link
from league.models.outbox import Letter, MailLine
from league.models.receipts import Receipt
from league.models.rooms import Pick, Room, Shortlisted
from league.models.uploads import Upload

__all__ = [
    "Attempt",
    "Collection",
    "Division",
    "Draft",
    "Edit",
    "Invitation",
    "League",
    "Letter",
    "Link",
    "MailLine",
    "Membership",
    "OpenRequest",
    "Participant",
    "Pick",
    "Placement",
    "Ranking",
    "Receipt",
    "Release",
    "Role",
    "Room",
    "Rule",
    "Run",
    "Shortlisted",
    "Team",
    "Upload",
    "User",
    "Valuation",
]
