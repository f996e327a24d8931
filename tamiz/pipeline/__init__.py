"""The stages and their order, their keys and their cache."""
