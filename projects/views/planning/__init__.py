"""The automatic planning of a scheme's layout."""
