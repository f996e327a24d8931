"""Weather: from a provider's files to complete (site, time) arrays."""
