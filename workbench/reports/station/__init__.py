"""What each edition of the IERS Conventions does at the site."""
