"""How much one import may hold. docs/files.md states these."""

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
TEAMS = 500
