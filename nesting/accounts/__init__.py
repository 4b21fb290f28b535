"""People: accounts, invitations and API tokens."""
