"""The printed documents of an exam, as flowables for `generator.render.typeset`."""
