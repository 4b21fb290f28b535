"""Reading parts lists and drawings as people have them. Nothing here loads Django."""
