"""Figures as plain `shapes`. Those in `topics` are drawn with the `kit`."""
