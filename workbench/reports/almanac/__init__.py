"""The pages of an astronomical almanac."""
