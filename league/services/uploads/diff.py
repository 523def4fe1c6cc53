"""What an upload would change in a league, in words, for the organizer to see before it applies."""

from dataclasses import dataclass, field

from league.importer.common.text import digest


@dataclass
class UploadDiff:
    """`changed` and `kept` have lines by participant or team; `kept` are edits that the files disagree with.

    The `absent` are missing from a newer list. They are withdrawn only if `withdraws`.
    """

    added: list[str] = field(default_factory=list)
    changed: dict[str, list[str]] = field(default_factory=dict)
    kept: dict[str, list[str]] = field(default_factory=dict)
    withdrawn: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    other: list[str] = field(default_factory=list)
    withdraws: bool = False
    overwrites: bool = False

    @property
    def fingerprint(self) -> str:
        """Differs if other things would happen to the players than were shown."""
        return digest(self.added, self.changed, self.kept, self.withdrawn, self.absent)

    @property
    def is_empty(self) -> bool:
        return not any((self.added, self.changed, self.kept, self.withdrawn, self.absent, self.other))

    @property
    def withdrawn_count(self) -> int:
        return len(self.withdrawn) + (len(self.absent) if self.withdraws else 0)

    def decide(self, who: str, what: str, now: str, new: str, *, edited: bool) -> bool:
        """Whether the file's differing value is taken. It is, unless the organizer has edited this one."""
        now, new = now or "empty", new or "empty"
        if edited:
            self.kept.setdefault(who, []).append(f"{what} is {now}; the file says {new}")
        else:
            self.say(who, f"{what}: {new}" if now == "empty" else f"{what}: {now} → {new}")
        return self.overwrites or not edited

    def say(self, who: str, line: str) -> None:
        self.changed.setdefault(who, []).append(line)
