"""LibreOffice, as the judge of what a spreadsheet calculates."""

import os
import shutil
import subprocess

import openpyxl
import pytest


def program(*names):
    """A program that the system must provide."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")


def recalculated(path):
    """Saved first without its stored values, so that every formula must be worked out."""
    if (bare := path).suffix == ".xlsx":
        openpyxl.load_workbook(path).save(bare := path.with_stem("bare"))
    profile = f"-env:UserInstallation={(path.parent / 'office').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", path.parent / "calculated", bare]
    subprocess.run([program("soffice"), profile, *convert], check=True, capture_output=True, timeout=180)
    return openpyxl.load_workbook(path.parent / "calculated" / f"{bare.stem}.xlsx", data_only=True)
