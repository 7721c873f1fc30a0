"""How much the server takes on."""

LARGEST_TABLE = 2_000_000
"""Bytes. The browser has to keep it over a reload."""
MOST_ROWS = 5000
MOST_WAITING = 8
"""Jobs, besides those that are running."""
MOST_SECONDS = 20 * 60
"""For one job."""
