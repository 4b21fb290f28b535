"""A plan in the shop's words: figures, costs and cut tables. Nothing here knows of Django.

The viewer, the saw view and every export are made from a `Report`, so they cannot disagree.
"""

from nesting.reporting.cards import Card
from nesting.reporting.report import Report

__all__ = ["Card", "Report"]
