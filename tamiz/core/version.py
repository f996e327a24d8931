"""The version of Tamiz, apart from the package root so that any layer may import it."""

__version__ = "0.2.0"
