"""What reading has to tell the organizer, and what it has to ask."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple

from league.english import count
from league.importer.common.text import SHOWN_LENGTH, digest

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")
# The answer under this id, if "yes", accepts every question's single suggestion.
ALL = "all"
# For each level. The rest are only counted, so that a file with a fault in every cell stays cheap.
MOST_FINDINGS = 5_000


class UnreadableFile(Exception):
    """A file cannot be read at all, or is past a limit. The message says why, and what to do."""


def column_letter(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Place:
    """Where in the files something is. Rows count from 1, as a spreadsheet shows them, and columns from 0.

    Its `repr` goes into the ids of questions, whose answers are stored, so its name and fields must not
    change.
    """

    file: str = ""
    sheet: str = ""
    row: int | None = None
    column: int | None = None
    header: str = ""

    def __str__(self) -> str:
        column = "" if self.column is None else f"column {column_letter(self.column)}"
        parts = [
            self.file,
            self.sheet and f"sheet {self.sheet}",
            f"row {self.row}" if self.row else "",
            f"{column} ({self.header[:SHOWN_LENGTH]})" if self.header else column,
        ]
        return ", ".join(filter(None, parts))


NOWHERE = Place()


class Topic(Enum):
    """A kind of finding that can come by the dozen, with the singular and plural that follow its count."""

    UNRATED = "player has no rating", "players have no rating"
    STRANGER = "request names someone who is not registered", "requests name someone who is not registered"
    ELSEWHERE = "request is for a player who is out of reach", "requests are for players who are out of reach"
    NO_COACH = "request matches no coach", "requests match no coach"
    UNMATCHED = "row matches no player, and is left out", "rows match no player, and are left out"
    SKIPPED = "row is not a player, and was skipped", "rows are not players, and were skipped"
    REPEATED = "player or ID is listed more than once", "players or IDs are listed more than once"
    UNREADABLE = "cell or row could not be read", "cells or rows could not be read"
    TIDIED = "choice or request was tidied", "choices or requests were tidied"
    ODD_TEAM = "team's name needs a look", "teams' names need a look"


@dataclass(frozen=True)
class Finding:
    level: Level
    message: str
    place: Place = NOWHERE
    topic: Topic | None = None

    def __str__(self) -> str:
        return ": ".join(filter(None, [self.level.capitalize(), str(self.place), self.message]))


class Answer(NamedTuple):
    """A possible answer to a question: the value that is stored, and the words that are shown."""

    value: str
    label: str


@dataclass(frozen=True)
class Question:
    """Something to ask the organizer.

    `default` applies meanwhile; without one, the import waits for an answer.

    The id comes from what is asked, not from where, so an answer also holds for a newer file.
    """

    id: str
    text: str
    options: tuple[Answer, ...]
    place: Place
    default: str = ""
    answer: str = ""

    @property
    def required(self) -> bool:
        return not self.default

    @property
    def open(self) -> bool:
        return not self.answer

    @property
    def has_suggestion(self) -> bool:
        return self.options[0].value == "yes"

    def lines(self) -> list[str]:
        lead = "Question (needs an answer)" if self.required else "Question"
        return [
            ": ".join(filter(None, [lead, str(self.place), self.text])),
            *(
                f"    --answer {self.id}={value}  {label}{' (used for now)' if value == self.default else ''}"
                for value, label in self.options
            ),
        ]


def question_id(about: tuple[object, ...]) -> str:
    return f"{about[0]}-{digest(*about)}"


def suggestions(labels: Sequence[str]) -> list[Answer]:
    """Make the answers that offer candidates: "yes" when there is only one, else their numbers."""
    if len(labels) == 1:
        return [Answer("yes", labels[0])]
    return [Answer(str(number), label) for number, label in enumerate(labels, 1)]


def picked(answer: str) -> int | None:
    """The index of the candidate that an answer from `suggestions` names, or None for any other answer."""
    if answer == "yes":
        return 0
    return int(answer) - 1 if answer.isdecimal() else None


@dataclass
class Log:
    """Collects findings and questions while files are read, and hands back the answers given so far."""

    answers: Mapping[str, str] = field(default_factory=dict)
    earlier: Mapping[str, str] = field(default_factory=dict)
    asked: dict[str, Question] = field(default_factory=dict)
    _found: dict[Finding, None] = field(default_factory=dict)
    _counts: Counter[Level] = field(default_factory=Counter)

    def add(self, finding: Finding) -> None:
        self._counts[finding.level] += 1
        if self._counts[finding.level] <= MOST_FINDINGS:
            self._found[finding] = None

    def error(self, message: str, place: Place = NOWHERE) -> None:
        self.add(Finding("error", message, place))

    def warn(self, message: str, place: Place = NOWHERE, topic: Topic | None = None) -> None:
        self.add(Finding("warning", message, place, topic))

    def note(self, message: str, place: Place = NOWHERE, topic: Topic | None = None) -> None:
        self.add(Finding("note", message, place, topic))

    def ask(
        self, about: tuple[object, ...], text: str, options: Iterable[Answer], place: Place, default: str = ""
    ) -> str:
        """Record a question, and return its answer so far, else the default.

        `about` is the kind of question, then what identifies it. Its `repr` makes the id, under which answers
        are stored.
        """
        key = question_id(about)
        if key not in self.asked:
            choices = tuple(options)
            values = [option.value for option in choices]
            accepts_all = self.answers.get(ALL) == "yes" and values[0] == "yes"
            answer = self.answers.get(key, "yes" if accepts_all else "")
            if answer and answer not in values:
                self.error(f"The answer to {key} must be one of: {', '.join(values)}.", place)
                answer = ""
            if not answer and self.earlier.get(key) in values:
                answer = self.earlier[key]
            self.asked[key] = Question(key, text, choices, place, default, answer)
        return self.asked[key].answer or self.asked[key].default

    def faults(self, faults: Sequence[tuple[str, Place]], remedy: str, place: Place) -> None:
        """Report errors that the organizer may choose to pass over, which makes them warnings."""
        if faults:
            options = [Answer("skip", remedy), Answer("stop", "Stop, so that I can correct the file")]
            text = f"Go on in spite of {count(len(faults), 'problem')} here?"
            about = ("faults", place, digest(*faults))
            passed = self.ask(about, text, options, place, "stop") == "skip"
            for message, where in faults:
                self.add(Finding("warning" if passed else "error", message, where, Topic.UNREADABLE))

    @property
    def failed(self) -> bool:
        return bool(self._counts["error"])

    @property
    def findings(self) -> list[Finding]:
        more = [
            Finding(level, f"{count(total - MOST_FINDINGS, 'more ' + level)} not listed.")
            for level, total in self._counts.items()
            if total > MOST_FINDINGS
        ]
        return sorted([*self._found, *more], key=lambda finding: LEVELS.index(finding.level))


@dataclass
class ReadResult:
    """What every kind of reading returns beside its data."""

    findings: list[Finding]
    questions: list[Question]

    @property
    def ok(self) -> bool:
        waiting = any(question.required and question.open for question in self.questions)
        return not waiting and all(finding.level != "error" for finding in self.findings)

    def message_lines(self) -> list[str]:
        questions = [line for question in self.questions if question.open for line in question.lines()]
        return [*map(str, self.findings), *questions]


def unknown_answers(answers: Mapping[str, str], *results: ReadResult | None) -> list[str]:
    """The ids among the answers that no question has."""
    asked = {question.id for result in results if result for question in result.questions}
    return [key for key in answers if key != ALL and key not in asked]
