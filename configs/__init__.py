"""Example studies and default prices."""
