"""A scheme, its list and grid of members, and its attachments."""
