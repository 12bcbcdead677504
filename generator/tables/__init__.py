"""Read the text tables and workbooks that people have, and write CSV that Excel opens rightly."""

from generator.tables.model import HeaderTest, Row, Table, cell, heading_key, under_header
from generator.tables.reading import TABLE_SUFFIXES, parse_tables, read_bytes, read_table
from generator.tables.write_csv import csv_bytes, guard_cell, unguard_cell

__all__ = [
    "TABLE_SUFFIXES",
    "HeaderTest",
    "Row",
    "Table",
    "cell",
    "csv_bytes",
    "guard_cell",
    "heading_key",
    "parse_tables",
    "read_bytes",
    "read_table",
    "under_header",
    "unguard_cell",
]
