"""Questions answered in words: written, choice and viva."""
