"""Wind engineering: turbines, and kernels on (site, time) arrays."""
