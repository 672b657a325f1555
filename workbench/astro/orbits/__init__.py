"""Orbits: two bodies and more, and their determination. Lengths and times are those of the GM given."""
