"""Star lists: what they hold, and how they are read, drawn from the catalogue and converted."""
