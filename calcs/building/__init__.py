"""From members to storeys: which strengths count, once each, before and after a retrofit."""
