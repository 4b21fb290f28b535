"""Pointing Django at Kerfwise's settings."""

import os


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nesting.settings")
