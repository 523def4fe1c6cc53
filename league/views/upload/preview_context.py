"""What the check pages show of problems, questions and players."""

from collections import Counter
from typing import Any

from league.english import listing
from league.importer.common import limits
from league.importer.common.findings import Question, ReadResult
from league.importer.common.text import digest
from league.models import Upload
from league.records import DivisionRecord, ParticipantRecord, RuleKind
from league.records.fields import number_text
from league.records.missing_ratings import MISSING_RULE
from league.services.uploads.preview_apply import Preview
from league.services.uploads.roster import RosterPreview

_MOST_QUESTIONS = 300
_MOST_FINDINGS = 1_000
_SAMPLE = 6
_ABOUT_NAMES = ("name-", "wish-", "coach-")


def outcome_context(outcome: ReadResult) -> dict[str, Any]:
    """Questions about names are many and alike, so they are set apart from those about the files."""
    questions = sorted(outcome.questions, key=lambda question: not question.required)
    about_names = [one for one in questions if one.id.startswith(_ABOUT_NAMES) and not one.required]
    apart = {one.id for one in about_names}
    general = [one for one in questions if one.id not in apart]
    by_level = {
        level: [finding for finding in outcome.findings if finding.level == level]
        for level in ("error", "warning", "note")
    }
    return {
        "ok": outcome.ok,
        "waiting": sum(one.required and one.open for one in questions),
        "questions": _shown(general),
        "name_questions": _shown(about_names),
        "open_names": sum(one.open for one in about_names),
        "unshown": max(0, len(general) - _MOST_QUESTIONS) + max(0, len(about_names) - _MOST_QUESTIONS),
        "unconfirmed": sum(one.open and one.default == "no" and one.has_suggestion for one in about_names),
        "suggested": [one.id for one in about_names[:_MOST_QUESTIONS] if one.open and one.has_suggestion],
        "missing_rule": MISSING_RULE
        if any(" is unrated" in one.message for one in by_level["warning"])
        else "",
    } | {
        f"{level}s": {
            "shown": found[:_MOST_FINDINGS],
            "count": len(found),
            "more": max(0, len(found) - _MOST_FINDINGS),
        }
        for level, found in by_level.items()
    }


def _shown(questions: list[Question]) -> list[Question]:
    """When there are too many for a page, answered ones make way."""
    if len(questions) > _MOST_QUESTIONS:
        questions = sorted(questions, key=lambda question: not question.open)
    return questions[:_MOST_QUESTIONS]


def players_context(upload: Upload, seen: Preview) -> dict[str, Any]:
    reading = seen.reading
    divisions = [division for division in reading.league.divisions if division.participants]
    everyone = [one for division in divisions for one in division.participants]
    kinds = Counter(rule.kind == RuleKind.WISH for division in divisions for rule in division.rules)
    sample = [
        (one, division)
        for division in divisions
        for one in division.participants[: max(1, _SAMPLE // len(divisions))]
    ]
    return {
        "changes": seen.changes,
        "player_count": len(everyone),
        "team_count": sum(len(division.teams) for division in reading.league.divisions),
        "rated": sum(one.value is not None or bool(one.values) for one in everyone),
        "choosing": sum(bool(one.ranks) for one in everyone),
        "wishes": kinds[True],
        "rule_count": kinds[False],
        "has_ids": any(one.source_id not in ("", one.name) for one in everyone),
        "has_divisions": len(divisions) > 1,
        "lineups": [_lineup(division, upload, reading.countable) for division in divisions],
        "countable": bool(reading.countable),
        "most_teams": limits.TEAMS,
        "sample": [_sample_row(one, division) for one, division in sample[:_SAMPLE]],
        "kept": listing(reading.league.columns, 20),
    }


def _lineup(division: DivisionRecord, upload: Upload, countable: list[str]) -> dict[str, Any]:
    return {
        "key": digest(division.name),
        "name": division.name,
        "players": len(division.participants),
        "teams": listing((team.name for team in division.teams), 12),
        "countable": division.name in countable,
        "number": upload.team_counts.get(division.name, ""),
    }


def _sample_row(one: ParticipantRecord, division: DivisionRecord) -> dict[str, str]:
    names = {team.key: team.name for team in division.teams}
    own = [f"{names[key]}: {number_text(value)}" for key, value in one.values.items()]
    best = sorted(one.ranks, key=one.ranks.__getitem__)
    choices = "".join(
        ("" if place == 0 else " = " if one.ranks[key] == one.ranks[best[place - 1]] else ", ") + names[key]
        for place, key in enumerate(best[:4])
    )
    return {
        "name": one.name,
        "id": one.source_id,
        "division": division.name,
        "rating": ", ".join(filter(None, [number_text(one.value), *own[:2]])) + ", …" * (len(own) > 2),
        "choices": choices + ", …" * (len(best) > 4),
    }


def roster_context(seen: RosterPreview) -> dict[str, Any]:
    placed = seen.reading.placed
    covered = {division.name for division in seen.divisions}
    rosters = [
        {
            "name": division.name,
            "teams": [
                (team.name, [one.name for one in division.participants if placed[one.key] == team.key])
                for team in division.teams
            ],
        }
        for division in seen.divisions
    ]
    missing = [
        one.name
        for division in seen.reading.league.divisions
        for one in division.participants
        if division.name in covered and one.key not in placed
    ]
    return {"rosters": rosters, "missing": missing, "player_count": len(placed)}
