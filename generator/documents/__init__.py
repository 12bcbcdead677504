"""The printed documents of an exam, as flowables for `generator.typeset`."""
