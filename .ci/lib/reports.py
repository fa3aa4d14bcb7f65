"""Checks what --report and --stats wrote.

reports.py path PATH REPORT...      each call was encrypted, and ended on this path
reports.py connected MS REPORT...   each call connected within this time
reports.py outage PERCENT REPORT... each has at least this share concealed, and the table beside it shows no sound at its end
reports.py keeps OLD NEW            NEW has every field of OLD with its type, or every column if they are tables
"""
import csv
import json
import sys
from pathlib import Path


def fields(value, name=""):
    if isinstance(value, dict):
        return {field for key in value for field in fields(value[key], f"{name}.{key}")}
    if isinstance(value, list):
        return {field for element in value for field in fields(element, f"{name}[]")}
    return {f"{name[1:]} ({type(value).__name__})"}


def names_in(file):
    text = Path(file).read_text()
    return set(text.splitlines()[0].split(",")) if file.endswith(".csv") else fields(json.loads(text))


def keeps(old, new):
    if missing := names_in(old) - names_in(new):
        sys.exit(f"{Path(new).name} lacks {', '.join(sorted(missing))}.")


def path(expected, *files):
    for file in files:
        report = json.loads(Path(file).read_text())
        if report["path"] != expected or not report["encrypted"]:
            sys.exit(f"Expected an encrypted {expected} call: {report}")


def connected(limit_ms, *files):
    slowest = max(json.loads(Path(file).read_text())["setupMs"] for file in files)
    print(f"after {slowest:.0f} ms,", end=" ")
    if slowest > float(limit_ms):
        sys.exit(f"A call must connect within {limit_ms} ms.")


def outage(least_percent, *files):
    for file in map(Path, files):
        percent = json.loads(file.read_text())["received"]["concealedPercent"]
        live = float(list(csv.DictReader(file.with_suffix(".csv").read_text().splitlines()))[-1]["concealed_percent"])
        print(f"{file.stem}: {percent}% concealed, and {live}% at the end")
        if percent < float(least_percent) or live < 100:
            sys.exit("The time without sound must count.")


if __name__ == "__main__":
    {"connected": connected, "keeps": keeps, "outage": outage, "path": path}[sys.argv[1]](*sys.argv[2:])
