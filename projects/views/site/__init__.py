"""What belongs to no project: health, scripts, errors and the verification report."""
