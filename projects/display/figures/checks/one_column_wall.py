from projects.display.figures.checks.winged_column import figures as figures
