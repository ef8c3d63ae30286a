"""Signing in, first-run set-up, and the settings of people and the office."""
