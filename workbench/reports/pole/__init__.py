"""The pole, the origin, and the rotation of the Earth."""
