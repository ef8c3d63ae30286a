"""A building as a whole: Is of its storeys, quantities and cost."""
