"""Drafts made ready to download and print."""

from collections.abc import Iterable

from league.models import Draft
from league.report import Review
from league.services import runs
from league.services.drafts import OpenDraft, changes_since


def checked_reviews(drafts: Iterable[OpenDraft]) -> list[Review]:
    """Reviews for showing badges. One that says "still being checked" must be, so that check is queued."""
    reviews = []
    for opened in drafts:
        reviews.append(opened.review)
        if opened.review.checking:
            runs.slow_check(opened)
    return reviews


def out_of_date(drafts: Iterable[OpenDraft]) -> list[tuple[Draft, str]]:
    """The drafts that were made before the league last changed, each with what changed."""
    return [(opened.draft, str(changes)) for opened in drafts if (changes := changes_since(opened))]
