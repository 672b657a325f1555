"""The Earth's orientation: precession, nutation, rotation and the observer's site."""
