"""What only an administrator does: accounts, and who may join. It has no models."""
