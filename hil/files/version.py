"""The product's version, which every file that it writes carries."""

__version__ = "0.1.0"
