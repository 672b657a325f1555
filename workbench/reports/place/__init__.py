"""The place of a star, by every method."""
