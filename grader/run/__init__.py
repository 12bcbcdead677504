"""Marking an exam folder: what `grade` reads and writes, and the marks as they stand."""
