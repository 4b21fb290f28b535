"""Bars, with mitred ends nested into each other."""
