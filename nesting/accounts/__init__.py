"""People: accounts, signing in and API tokens."""
