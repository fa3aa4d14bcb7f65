"""Checks what --report and --stats wrote.

reports.py path PATH REPORT...    each call was encrypted, and ended on this path
reports.py connected MS REPORT... each call connected within this time
reports.py keeps OLD NEW          NEW has every field of OLD with its type, or every column if they are tables
"""
import json
import sys
from pathlib import Path


def fields(value, name=""):
    if isinstance(value, dict):
        return {field for key in value for field in fields(value[key], f"{name}.{key}")}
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


if __name__ == "__main__":
    {"connected": connected, "keeps": keeps, "path": path}[sys.argv[1]](*sys.argv[2:])
