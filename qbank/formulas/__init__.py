"""The formula language of templates: a whitelisted tree that is never run as Python."""
