"""Demo weather and equipment catalogues. README.md gives their sources and licences."""
