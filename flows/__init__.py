"""Prefect flows."""

import tamiz.tasks  # noqa: F401  (turns telemetry off before Prefect loads)
