"""The page on which a cut list is typed and planned."""
