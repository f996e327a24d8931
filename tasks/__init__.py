"""Prefect tasks: a thin one for each stage."""

import os

# Prefect reads these when it is imported. The user's own settings stand.
os.environ.setdefault("DO_NOT_TRACK", "1")
os.environ.setdefault("PREFECT_SERVER_ANALYTICS_ENABLED", "false")
