"""Submitting, reviewing, commenting and comparing."""
