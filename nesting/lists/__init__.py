"""Cut lists, and the workspace in which they are typed."""
