"""Polygons, freed from a blank by straight through cuts."""
