"""The order of priced projects."""
