"""The figures that questions call as `topic.name(...)`: each module's `__all__` lists its own."""
