"""The member page and its tools."""
