"""Sheets, cut in stages on a panel saw."""
