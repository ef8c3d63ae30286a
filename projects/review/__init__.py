"""Revisions, comments and approvals."""
