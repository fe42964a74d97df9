"""The sizes past which input is refused at once. docs/cells.md states them for users."""

RANGE_CELLS = 2_000_000
RESULTS = 1_000_000
PAYOUT_YEARS = 200
ORIGIN_YEARS = 2000
LINES = 500
PATH_YEARS = 50_000_000
PATHS = 5_000_000
SIMULATED_YEARS = 100_000
CASH_FLOWS = 10_000
SIGN_CHANGES = 500
MAGNITUDE = 1e18
FILE_BYTES = 50_000_000
UNPACKED_BYTES = 250_000_000
TEXT_LENGTH = 255  # Excel fails a whole array that holds a longer text.
