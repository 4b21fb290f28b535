"""What every API route shares. The routes themselves are in each app's `api.py`."""
