"""Weather that is coarser than hourly becomes a made-up hourly series with the same totals and a likely spread."""
