"""Bars, steel grades and concrete."""
