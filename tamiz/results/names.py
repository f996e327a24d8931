"""The files by which a results folder is known."""

RECORD = "run.json"
REPORT = "report.html"
LATEST = "latest.txt"  # in a folder of dated results, names the latest
CANDIDATE = ".tamiz-candidate"  # in a folder of dated results, holds new ones until they are accepted
CHANGES = "changes.md"
