"""Tools for working on Kerfwise. They are not part of the package."""
