"""The list of projects, a project and its team."""
