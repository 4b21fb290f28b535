"""Editing a plan by hand: the page, its undo history, and optimising again from an edited plan."""
