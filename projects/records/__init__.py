"""Changing and freezing what is stored: editing, summaries, snapshots and pictures."""
