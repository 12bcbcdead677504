"""From answer files to marks and reports."""
