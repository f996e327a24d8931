"""Where one may build: the study area, exclusions, terrain, criteria and distances."""
