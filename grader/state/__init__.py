"""What marking keeps in the exam folder, beside the record that it never changes."""
