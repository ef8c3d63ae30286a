"""Projects, schemes and members, and the pages that edit them."""
