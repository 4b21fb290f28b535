"""The saw view, and the record of what has been cut."""
