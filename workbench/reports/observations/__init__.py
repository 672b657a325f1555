"""The methods that turn a table of observations into a solution."""
