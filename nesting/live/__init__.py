"""Telling open pages what has changed, over websockets."""
