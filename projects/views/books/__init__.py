"""Asking for books, downloading and verifying them."""
