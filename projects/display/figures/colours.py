"""The colours that all figures share."""

INK, MUTED, GRID = "#1f2933", "#66727f", "#e3e7eb"
BLUE, PALE_BLUE, ORANGE, RED, GREEN = "#23598c", "#a9c3da", "#c2611a", "#b3261e", "#2b7048"
OLD_CONCRETE, NEW_CONCRETE = "#e4e6e8", "#e3eef8"
