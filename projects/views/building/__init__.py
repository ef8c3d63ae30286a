"""Storeys, their Is, and unit prices."""
