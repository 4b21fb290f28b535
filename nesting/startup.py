"""Starting Django."""

import os


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nesting.settings")


def start_django() -> None:
    import django

    use_settings()
    django.setup()
