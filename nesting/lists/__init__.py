"""Cut lists: jobs as they are typed, stored and shared."""
