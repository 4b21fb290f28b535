"""The drawing board, on which a polygon list gets its blank and its part. It has no models."""
