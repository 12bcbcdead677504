"""From a blueprint and a roster to an exam and its documents."""
