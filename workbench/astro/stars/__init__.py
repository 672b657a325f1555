"""Star places, rigorous and by day numbers."""
