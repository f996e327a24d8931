"""Solar engineering: pure functions and kernels on (site, time) arrays."""
