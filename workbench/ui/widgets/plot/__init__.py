"""The one widget that draws every Plot."""
