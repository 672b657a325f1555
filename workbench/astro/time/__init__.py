"""Calendars and time scales."""
