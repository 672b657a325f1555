"""The models of the IERS Standards 1992 and the IERS Conventions 1996 and 2010."""
