"""The office, its staff, and first-run set-up."""
