"""What needs a person: the queue, and the sheet that carries it to Excel and back."""
