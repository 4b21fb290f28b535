"""The most that is read. Each is well above real use, and docs/importing.md lists them."""

MEGABYTE = 2**20

FILE_BYTES = 25 * MEGABYTE  # all the files of one import together
UNPACKED_BYTES = 200 * MEGABYTE
FILES = 5_000
ROWS = 250_000
COLUMNS = 500
CELLS = 10_000_000
TABLES = 500
CORNERS = 100_000
CROSSINGS = 50_000  # of loose lines in a drawing
BLOCK_DEPTH = 20
WORKBOOK_MEMORY = 1536 * MEGABYTE
WORKBOOK_SECONDS = 60
