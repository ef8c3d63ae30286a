"""Finding the layouts of a scheme, on the job queue or for a command, and making a scheme of one."""
