"""Downloads weather as its provider delivers it, into a folder that the readers then read like any other."""
