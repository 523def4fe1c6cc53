"""What the organizer should know before publishing."""

from collections.abc import Sequence
from dataclasses import dataclass

from league.models import Division, League
from league.report.badges import Badge
from league.services.drafts.store import OpenDraft, changes_since
from league.services.league.rules import open_requests


@dataclass(frozen=True)
class Readiness:
    """`opened` is the division's working draft, if it has one. `failing` are its leading badges that fail."""

    division: Division
    opened: OpenDraft | None
    changes: str
    failing: list[Badge]
    open_requests: int


def readiness(league: League, drafts: Sequence[OpenDraft]) -> list[Readiness]:
    by_division = {opened.draft.division_id: opened for opened in drafts}
    return [_readiness(division, by_division.get(division.pk)) for division in league.divisions.all()]


def _readiness(division: Division, opened: OpenDraft | None) -> Readiness:
    changes = str(changes_since(opened)) if opened else ""
    failing = [badge for badge in opened.review.lead_badges if badge.state == "fails"] if opened else []
    return Readiness(division, opened, changes, failing, open_requests(division).count())
