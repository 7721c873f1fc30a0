"""Error estimates, verdicts, and the diagnosis of hand values."""
