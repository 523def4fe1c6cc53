"""Matching one typed name to a division's players, as friend requests in files are matched."""

from collections.abc import Iterable
from typing import NamedTuple

from league.records import ParticipantRecord
from league.sheets.names import Directory
from league.sheets.requests import without_courtesies


class Match(NamedTuple):
    """Participant keys. A suggestion needs the organizer's confirmation."""

    sure: int | None = None
    suggestion: int | None = None


class Matcher:
    def __init__(self, participants: Iterable[ParticipantRecord]) -> None:
        self._directory: Directory[int] = Directory()
        for one in participants:
            self._directory.add(one.key, one.name, one.source_id)

    def match(self, text: str, asker: int | None = None) -> Match:
        plain = without_courtesies(text)
        found = [key for key in self._directory.find(text) or self._directory.by_name(plain) if key != asker]
        if found:
            return Match(sure=found[0]) if len(found) == 1 else Match()
        near = self._directory.near(plain, lambda key: key != asker)
        return Match(suggestion=near[0]) if len(near) == 1 else Match()
