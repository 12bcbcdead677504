"""Questions answered in words: written, four-option and viva."""
