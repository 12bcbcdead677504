"""The functions that `kinexam` offers, each in a module named after its command."""
