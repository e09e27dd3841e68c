"""`serve`: a problem beside its sheet, in a browser."""
