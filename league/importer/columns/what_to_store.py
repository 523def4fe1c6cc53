"""Which of the columns that play no part in making teams are stored all the same."""

from league.english import listing
from league.importer.columns.evidence import Evidence, Scene
from league.importer.common import header_words
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import MEDICAL, mentions
from league.importer.tables.table import Candidate, Sheet

# With more columns of no known use than this, the sheet is a report, and only the useful ones are kept.
_NARROW = 20
_SEARCHED_CELLS = 2000  # A column with medical notes or card numbers shows some within this many answers.


def not_needed(sheet: Sheet, scene: Scene) -> Evidence:
    """The other columns that should not be stored, unless the league keeps them already."""
    if not sheet.has_players:
        return
    kept, log = {*scene.league.columns, *scene.evened}, scene.log
    others = [column for column in sheet.having(ColumnRole.KEEP) if not column.chosen]
    emails = [
        column
        for column in others
        if column.distinct and mentions(words_in_header(column.header), header_words.EMAIL)
    ]
    for column in others:
        header = words_in_header(column.header)
        if column.misfit and not column.asked:
            log.warn(f"This column was not read as {column.misfit}.", sheet.place(None, column))
        if column.header in kept:
            continue
        column.private = any(map(MEDICAL.search, column.distinct[:_SEARCHED_CELLS]))
        personal = mentions(header, "parents?|guardians?|account|user") and not mentions(
            header, "volunteer\\w*"
        )
        useful = (mentions(header, header_words.USEFUL) and not personal) or column in emails[:1]
        needless = mentions(header, header_words.NEEDLESS) and not mentions(header, header_words.EMAIL)
        if column.private or needless or not column.distinct or (len(others) > _NARROW and not useful):
            yield Candidate(column, ColumnRole.IGNORE, "It is not needed to make teams")
    if private := [
        column.header for column in sheet.having(ColumnRole.IGNORE) if column.private and not column.chosen
    ]:
        log.note(
            f"Not stored, as they look medical, financial or private: {listing(private, 12)}.", sheet.place()
        )
