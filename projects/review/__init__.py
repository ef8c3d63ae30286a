"""Revisions, comments, approvals and comparison."""
