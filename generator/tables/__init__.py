"""Read the CSV, TSV and XLSX files that people have, and write CSV that Excel opens rightly."""

from generator.tables.model import HeaderTest, Row, Table, cell, heading_key, under_header
from generator.tables.reading import parse_tables, read_bytes, read_table
from generator.tables.write_csv import csv_bytes, guard_cell, unguard_cell

__all__ = [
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
