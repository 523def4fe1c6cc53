"""Verdicts and numbers in plain words, as text and dataclasses. Pages, exports and commands all use it."""

from league.report.badge_titles import WORDING
from league.report.badges import Badge
from league.report.choices import choice_of
from league.report.notes import filled_notes, result_notes
from league.report.review import Review
from league.report.rules import conflict, record_texts, rule_text
from league.report.verdict_json import verdicts_from_json, verdicts_to_json
from league.report.why_it_fails import move_text

__all__ = [
    "WORDING",
    "Badge",
    "Review",
    "choice_of",
    "conflict",
    "filled_notes",
    "move_text",
    "record_texts",
    "result_notes",
    "rule_text",
    "verdicts_from_json",
    "verdicts_to_json",
]
