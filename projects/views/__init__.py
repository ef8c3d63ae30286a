"""Pages of projects, schemes and members."""
