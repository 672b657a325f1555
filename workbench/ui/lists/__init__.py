"""Bringing star lists into the window."""
