"""What the organizer should know before publishing."""

from collections.abc import Sequence
from dataclasses import dataclass

from league.english import sentences
from league.models import Division, League
from league.services.drafts.store import OpenDraft, changes_since
from league.services.league.rules import open_requests


@dataclass(frozen=True)
class Readiness:
    """`opened` is the division's working draft, if it has one.

    `fault` is its headline, unless that is green.
    """

    division: Division
    opened: OpenDraft | None
    changes: str
    fault: str
    open_requests: int


def readiness(league: League, drafts: Sequence[OpenDraft]) -> list[Readiness]:
    by_division = {opened.draft.division_id: opened for opened in drafts}
    return [_readiness(division, by_division.get(division.pk)) for division in league.divisions.all()]


def _readiness(division: Division, opened: OpenDraft | None) -> Readiness:
    changes = str(changes_since(opened)) if opened else ""
    headline = opened.review.headline if opened else None
    fault = sentences(headline.text, headline.detail) if headline and headline.tone != "good" else ""
    return Readiness(division, opened, changes, fault, open_requests(division).count())
