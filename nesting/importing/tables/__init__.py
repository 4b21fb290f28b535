"""Lists in rows and columns: from cells to tables, from headers to roles, from rows to parts."""
