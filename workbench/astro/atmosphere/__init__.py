"""Refraction."""
