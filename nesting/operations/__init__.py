"""Running an installation: serving, limits, logs, health, metrics and backups."""
