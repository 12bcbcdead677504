"""A blueprint as forms, and the forms back into the blueprint."""
