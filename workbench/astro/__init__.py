"""The science: arrays in and out, with no Qt, files or formatting."""
