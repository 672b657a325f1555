"""Orbits, their determination, and the dynamics of the Earth."""
