"""From measurements to a site, a clock error, the pole or a star's place."""
