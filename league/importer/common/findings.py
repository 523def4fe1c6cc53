"""What reading has to tell the organizer, and what it has to ask."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from league.english import count
from league.importer.common.text import digest

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")
# The answer under this id, if "yes", accepts every question's single suggestion.
ALL = "all"
MOST_FINDINGS = 5_000


class UnreadableFile(Exception):
    """A file cannot be read at all, or is past a limit. The message says why, and what to do."""


def column_letter(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Place:
    """Rows count from 1, as a spreadsheet shows them, and columns from 0."""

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
            f"{column} ({self.header[:60]})" if self.header else column,
        ]
        return ", ".join(filter(None, parts))


NOWHERE = Place()


@dataclass(frozen=True)
class Finding:
    level: Level
    message: str
    place: Place = NOWHERE

    def __str__(self) -> str:
        return ": ".join(filter(None, [self.level.capitalize(), str(self.place), self.message]))


class Answer(NamedTuple):
    value: str
    label: str


@dataclass(frozen=True)
class Question:
    """`default` applies until there is an answer. Without one, nothing can be imported until then.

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


def suggestions(labels: Sequence[str]) -> list[Answer]:
    """Options for candidates: "yes" when there is one, else their numbers. `picked` reads the answer."""
    if len(labels) == 1:
        return [Answer("yes", labels[0])]
    return [Answer(str(number), label) for number, label in enumerate(labels, 1)]


def picked(answer: str) -> int | None:
    return 0 if answer == "yes" else int(answer) - 1 if answer.isdecimal() else None


@dataclass
class Log:
    """Collects findings and questions while files are read, and hands back the answers given so far."""

    answers: Mapping[str, str] = field(default_factory=dict)
    earlier: Mapping[str, str] = field(default_factory=dict)
    asked: dict[str, Question] = field(default_factory=dict)
    _found: dict[Finding, None] = field(default_factory=dict)
    _counts: Counter[Level] = field(default_factory=Counter)

    def add(self, level: Level, message: str, place: Place = NOWHERE) -> None:
        self._counts[level] += 1
        if self._counts[level] <= MOST_FINDINGS:
            self._found[Finding(level, message, place)] = None

    def error(self, message: str, place: Place = NOWHERE) -> None:
        self.add("error", message, place)

    def warn(self, message: str, place: Place = NOWHERE) -> None:
        self.add("warning", message, place)

    def note(self, message: str, place: Place = NOWHERE) -> None:
        self.add("note", message, place)

    def ask(
        self, about: tuple[object, ...], text: str, options: Iterable[Answer], place: Place, default: str = ""
    ) -> str:
        """The answer, else the default. `about` is the kind of question, then what identifies it."""
        key = f"{about[0]}-{digest(*about)}"
        if key not in self.asked:
            choices = tuple(options)
            values = [option.value for option in choices]
            answer = self.answers.get(key, "yes" if self.answers.get(ALL) == values[0] == "yes" else "")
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
                self.add("warning" if passed else "error", message, where)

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


def unknown_answers(answers: Mapping[str, str], *outcomes: ReadResult | None) -> list[str]:
    """The ids among the answers that no question has."""
    asked = {question.id for outcome in outcomes if outcome for question in outcome.questions}
    return [key for key in answers if key != ALL and key not in asked]
