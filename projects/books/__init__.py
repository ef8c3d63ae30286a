"""Calculation books as PDF, and the background job that builds them."""
