"""Viva sets: from the concept bank, or on each student's own paper."""
