"""Limits on what is read, set well above real use so that a runaway file is refused quickly."""

LARGEST_FILE = 50 * 2**20
LARGEST_UNPACKED = 200 * 2**20
MOST_MEMBERS = 10_000
MOST_ROWS = 20_000
MOST_COLUMNS = 1000
MOST_SHEETS = 50
MOST_XML_ELEMENTS = 1_000_000
DEEPEST_NESTING = 32
