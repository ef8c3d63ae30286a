"""From the geometry of a building to its members, its weights and its shape index."""
