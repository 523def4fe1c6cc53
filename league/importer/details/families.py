"""What is kept about families besides their own columns: comments among requests, and shared addresses."""

import re
from collections import defaultdict

from league.english import listing
from league.importer.common.findings import Log
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import MEANINGS, ColumnRole
from league.importer.common.text import MEDICAL, digest, means_nothing, mentions, plain_words
from league.importer.players.join import Person
from league.importer.players.name_lookup import without_courtesies
from league.importer.tables.table import Sheet
from league.importer.teams.mentions import MatchedRow
from league.records import ParticipantRecord
from league.records.days import find_days
from league.records.meanings import HEADERS, Meaning

LEFT_OUT = "(medical note left out)"
# No name has these words, though every remark has some.
_PROSE = (
    "a|the|is|are|was|has|have|we|i|she|they|him|her|his|it|this|that|for|from|on|in|of|at|as|but|if|again"
    r"|not|no|never|dont|doesnt|cant|cannot|wont|without|avoid|except|away|apart|separate\w*|anyone|any|only"
    r"|keep|put|needs?|team|coach|practice|family|twins?|brothers?|sisters?|siblings?|first|last|con|que|por"
)
_PARTICLES = "de|da|del|la|le|van|von|der|den|al|el|bin|dos|di"
_MOST_NAME_WORDS = 4
_STREET = "(street|home|mailing|postal) address( 1| line 1)?|street|address( 1| line 1)?"
_SHORT_FORMS = {
    "street": "st",
    "road": "rd",
    "avenue": "ave",
    "drive": "dr",
    "lane": "ln",
    "apartment": "apt",
}
_HOUSEHOLD_DIGEST = 6


def is_prose(item: str) -> bool:
    """Whether a piece of a cell says more than a name, known or not."""
    folded = without_courtesies(item)
    words = folded.split()
    if mentions(" ".join(word for word in words if len(word) > 1), _PROSE) or any(find_days(folded)):
        return True
    typed = [word for word in re.findall(r"[^\W\d][\w'’-]*", item) if plain_words(word) in words]
    lower = [word for word in typed if word.islower() and not re.fullmatch(_PARTICLES, word)]
    return len(words) > _MOST_NAME_WORDS or (len(words) > 2 and bool(lower))


class Families:
    """Fills columns of Evenside's own. `meanings` has those and the sheets', by header."""

    def __init__(self, sheets: list[Sheet], log: Log) -> None:
        self._log = log
        self.meanings = {
            column.header: Meaning(column.role) for sheet in sheets for column in sheet.having(*MEANINGS)
        }

    def add(self, player: ParticipantRecord, meaning: Meaning, text: str) -> None:
        if text:
            header = HEADERS[meaning]
            self.meanings[header] = meaning
            held = player.attributes.get(header)
            player.attributes[header] = f"{held}; {text}" if held and text not in held else held or text

    def find_households(self, sheet: Sheet, entries: list[MatchedRow]) -> None:
        """Addresses are not stored. Players who share one get a mark that does not give it away."""
        columns = [
            column
            for column in sheet.having(ColumnRole.KEEP, ColumnRole.IGNORE)
            if re.fullmatch(rf"((parent|player|account|user)s? )?({_STREET})", words_in_header(column.header))
            and not column.chosen
        ]
        homes: dict[str, dict[Person, None]] = defaultdict(dict)
        for row, person, _ in entries if columns else ():
            words = plain_words(cell := columns[0].cells[row.index]).split()
            if len(words) > 1 and "@" not in cell and not means_nothing(cell):
                homes[" ".join(_SHORT_FORMS.get(word, word) for word in words)][person] = None
        for address, people in homes.items():
            for person in people if len(people) > 1 else ():
                self.add(person.record, Meaning.HOUSEHOLD, digest(address)[:_HOUSEHOLD_DIGEST])

    def leave_out_medical_notes(self, people: list[Person]) -> None:
        headers = [header for header, meaning in self.meanings.items() if meaning == Meaning.COMMENT]
        names = []
        for record in (person.record for person in people):
            for header in headers:
                if MEDICAL.search(text := record.attributes.get(header, "")):
                    record.attributes[header] = _without_medical_sentences(text)
                    names.append(record.name)
        if names:
            whose = listing(dict.fromkeys(names), 12)
            self._log.warn(f"Medical notes are not stored. Read those for {whose} in your file.")


def _without_medical_sentences(text: str) -> str:
    sentences = re.split(r"(?<=[.;!?])\s+|\n", text)
    return " ".join(LEFT_OUT if MEDICAL.search(sentence) else sentence for sentence in sentences)
