"""An exam as a quiz for Moodle or Canvas, and its marks as a gradebook file."""
