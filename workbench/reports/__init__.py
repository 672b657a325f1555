"""Scene and options in, tables, plots and notes out."""
