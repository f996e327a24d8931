"""What users save and type: tables, YAML, and the base of every settings model."""
