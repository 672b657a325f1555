"""Precession models, their angles and matrices, and the dynamics behind P03."""
