"""Drafts made ready to download and print."""

from collections.abc import Iterable
from dataclasses import dataclass

from league.models import Division, League
from league.records.changes import changes_between
from league.report import Review, verdicts_from_json
from league.services import runs
from league.services.drafts import OpenDraft, working_drafts
from league.services.leagues import division_record


@dataclass(frozen=True)
class Exportable:
    """A division's working draft. `late` counts the players who have signed up since and have no team."""

    opened: OpenDraft
    review: Review
    is_stale: bool
    late: int

    @property
    def division(self) -> Division:
        return self.opened.draft.division


def review_of(opened: OpenDraft) -> Review:
    draft, slow = opened.draft, verdicts_from_json(opened.slow_verdicts)
    return Review(opened.problem, opened.teams, draft.method, slow, draft.options.get("proved"))


def checked_reviews(drafts: Iterable[OpenDraft]) -> list[Review]:
    """Reviews for showing badges. One that says "still being checked" must be, so that check is queued."""
    reviews = []
    for opened in drafts:
        reviews.append(review_of(opened))
        if reviews[-1].checking:
            runs.slow_check(opened)
    return reviews


def exportable(opened: OpenDraft) -> Exportable:
    changes = changes_between(opened.problem.division, division_record(opened.draft.division))
    return Exportable(opened, review_of(opened), bool(changes), len(changes.added))


def exportables(league: League) -> list[Exportable]:
    return [exportable(opened) for opened in working_drafts(league)]
