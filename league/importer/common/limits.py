"""How much one import may hold. docs/files.md states these."""

from league.records.fields import MOST_TEAMS

MEGABYTE = 1024 * 1024

FILES = 100
FILE_BYTES = 25 * MEGABYTE
UPLOAD_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 300 * MEGABYTE
SHEETS = 600
ROWS = 100_000
LINES = 1_048_576  # Rows, counting empty ones: Excel's own limit
COLUMNS = 2_000
CELLS = 12_000_000
XML_ELEMENTS = 25_000_000
CELL_LENGTH = 32_767  # Excel's own limit
PLAYERS = 25_000
DIVISIONS = 200
TEAMS = MOST_TEAMS

FILE_TOO_LARGE = (
    f"The file is larger than {FILE_BYTES // MEGABYTE} MB, the most that can be read. "
    "Delete the columns or sheets that you do not need."
)
PASTE_TOO_LARGE = (
    f"The pasted cells come to more than {FILE_BYTES // MEGABYTE} MB, the most that can be read. "
    "Copy only the columns that you need."
)
TOO_MANY_FILES = f"At most {FILES} files can be read at once. Import some now, and add the rest afterwards."
UPLOAD_TOO_LARGE = (
    f"At most {UPLOAD_BYTES // MEGABYTE} MB can be read at once. "
    "Import some files now, and add the rest afterwards."
)
