"""Pieces that every tab shares."""
