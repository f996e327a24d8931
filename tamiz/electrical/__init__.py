"""Electrical design that every kind of plant shares. Values are numbers, or arrays with one for each site."""
