"""A league as plain data, with no database: what files are read into, drafts keep and exports write."""

from league.records.types import (
    DivisionRecord,
    LeagueRecord,
    ParticipantRecord,
    RuleKind,
    RuleRecord,
    TeamRecord,
)

__all__ = ["DivisionRecord", "LeagueRecord", "ParticipantRecord", "RuleKind", "RuleRecord", "TeamRecord"]
