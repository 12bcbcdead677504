"""What is made from a marked exam: marksheets, feedback and the class report."""
