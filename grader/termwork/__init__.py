"""Marks from outside one exam: viva scores, and several marksheets combined by weights."""
