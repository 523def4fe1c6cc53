"""What the organizer should know before publishing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from league.models import Division, League
from league.services.drafts import OpenDraft, changes_since
from league.services.rules import open_requests


@dataclass(frozen=True)
class Readiness:
    division: Division
    opened: OpenDraft | None
    warnings: list[str]

    @cached_property
    def open_requests(self) -> int:
        return open_requests(self.division).count()


def readiness(league: League, drafts: Sequence[OpenDraft]) -> list[Readiness]:
    by_division = {opened.draft.division_id: opened for opened in drafts}
    return [
        Readiness(division, by_division.get(division.pk), _warnings(division, by_division.get(division.pk)))
        for division in league.divisions.all()
    ]


def _warnings(division: Division, opened: OpenDraft | None) -> list[str]:
    if opened is None:
        return ["No teams have been made, so these players will not be listed."]
    warnings = []
    if changes := changes_since(opened):
        warnings.append(f"The league has changed since this draft was made: {changes}.")
    warnings += [
        f"Not met: {badge.title}. {badge.sentence}"
        for badge in opened.review.lead_badges
        if badge.state == "fails"
    ]
    return warnings
