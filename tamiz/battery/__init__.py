"""Battery banks: their dispatch, their life, and their size."""
