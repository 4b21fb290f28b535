"""A worker takes tasks from the database, and has a child process solve them."""
