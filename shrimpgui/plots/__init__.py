"""Figure descriptions drawn for the screen, for paper and for files."""
