"""The Earth's orbit."""
