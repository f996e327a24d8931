"""The study file and its site list."""
