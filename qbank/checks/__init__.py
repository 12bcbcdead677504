"""What `kinexam check` asks of a template before anything is printed."""
