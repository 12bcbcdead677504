"""From what was typed to marks: pure functions over a column for each part."""
