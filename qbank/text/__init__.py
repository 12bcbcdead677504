"""Formatted text and mathematics, independent of where they are shown."""
