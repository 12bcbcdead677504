"""The pictures that a lecturer's question can show: their own files, and the built-in figures.

`inline` puts an own picture into its question's source, ready to print, so that an exam keeps it.
`read` takes it out again as a `Picture`, which is drawn with each student's values.
"""
