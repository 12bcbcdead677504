"""The least that marking could be: join answers to the key, compare with the band, write out.

python benchmarks/bare_pandas.py KEY ANSWERS ROSTER FOLDER
"""

import sys
from pathlib import Path

import pandas as pd


def mark(key_file: Path, answers_file: Path, roster_file: Path, folder: Path) -> None:
    """Mark a long answer file against key.csv, and write the two tables into the folder."""
    columns = ["student_id", "part", "value", "low", "high", "marks"]
    key = pd.read_csv(key_file, usecols=columns, dtype={"value": str})
    answers = pd.read_csv(answers_file, dtype=str).rename(columns={"answer": "typed"})
    rows = key.merge(answers, on=["student_id", "part"], how="left")
    rows["read_as"] = pd.to_numeric(rows["typed"], errors="coerce")
    right = rows["read_as"].between(rows["low"], rows["high"]) | (rows["typed"] == rows["value"])
    most = rows.groupby("student_id")["marks"].sum()
    rows["marks"] = rows["marks"].where(right, 0)
    rows["outcome"] = right.map({True: "right", False: "wrong"})
    rows["reason"] = right.map({True: "Within the band.", False: "Outside the band."})
    details = ["student_id", "part", "typed", "read_as", "outcome", "marks", "reason"]
    rows[details].to_csv(folder / "details.csv", index=False)

    question = rows["part"].map({part: part.rstrip("abcdefghij") for part in rows["part"].unique()})
    sheet = rows.groupby([rows["student_id"], question])["marks"].sum().unstack()
    sheet["total"], sheet["max"] = sheet.sum(axis=1), most
    sheet["percent"] = (100 * sheet["total"] / most).round(1)
    sheet["grade"] = pd.cut(sheet["percent"], [-1, 40, 55, 70, 85, 100], labels=list("FDCBA"))
    sheet["status"] = "marked"
    pd.read_csv(roster_file, index_col="student_id").join(sheet).to_csv(folder / "marksheet.csv")


if __name__ == "__main__":
    mark(*map(Path, sys.argv[1:]))
