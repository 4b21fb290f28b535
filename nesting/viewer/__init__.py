"""The plan viewer, a fragment that other pages embed, and the routes that give a plan's files."""
