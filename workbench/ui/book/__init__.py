"""Long tables typeset as an almanac prints them."""
