"""What the lecturer changes after the exam: a band, a key, a rule, or the marks for a part."""
