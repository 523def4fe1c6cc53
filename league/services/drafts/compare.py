"""Drafts side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError

from league.models import Division, Draft, User
from league.records.text import fold
from league.report.badges import Badge
from league.report.goals import DEFAULT_METHOD
from league.services.drafts.history import is_edited
from league.services.drafts.store import OpenDraft, save_draft
from league.services.league.store import division_record
from league.solving import jobs
from league.solving.plan import Plan


@dataclass(frozen=True)
class Difference:
    """A player, and her team's name in each draft: blank where the draft does not have her."""

    name: str
    teams: list[str]


def add_snake_draft(division: Division, author: User) -> Draft:
    """What the league would get by hand: no rules, weights or choices are used, though the badges
    check them."""
    record = division_record(division)
    unweighted = replace(record, teams=[replace(team, weight=None) for team in record.teams])
    has_rules = jobs.without_rules(record).rules != record.rules
    made = jobs.make(unweighted, Plan("snake", seed=0, without_rules=has_rules), {}, seconds=1)
    if isinstance(made, jobs.Refused):
        raise ValidationError(made.reason)
    if unweighted.teams != record.teams:
        made.about["notes"].append("The teams' weights were set aside to make this draft.")
    return save_draft(division, record, made.placed, author=author, working=False, **made.about)


def is_recommended(opened: OpenDraft) -> bool:
    """Whether it is as the default method made it, with the league's own limits."""
    draft = opened.draft
    is_plain = not any(draft.options.get(option) for option in ("lean", "updated", "picked", "tolerance"))
    return draft.method == DEFAULT_METHOD and is_plain and not is_edited(draft.edits.all())


def badge_rows(drafts: Sequence[OpenDraft]) -> list[tuple[Badge, list[Badge | None]]]:
    """Each badge that leads for any of the drafts, with every draft's own."""
    by_key = [{badge.key: badge for badge in opened.review.badges} for opened in drafts]
    shown = {key: badge for badges in by_key for key, badge in badges.items() if badge.lead}
    return [(badge, [badges.get(key) for badges in by_key]) for key, badge in shown.items()]


def differences(drafts: Sequence[OpenDraft]) -> list[Difference]:
    """Everyone who is not on the same team in all of the drafts."""
    names = {
        player.key: name
        for opened in drafts
        for player, name in zip(opened.problem.division.participants, opened.problem.names, strict=True)
    }
    teams = {team.key: team.name for opened in drafts for team in opened.problem.division.teams}
    found = [
        Difference(name, [teams[opened.placed[key]] if key in opened.placed else "" for opened in drafts])
        for key, name in names.items()
        if len({opened.placed.get(key) for opened in drafts}) > 1
    ]
    return sorted(found, key=lambda difference: fold(difference.name))
