#!/usr/bin/env python3
"""Fills a folder with the public data sets of origins.csv, checking the SHA-256 of each file."""
from __future__ import annotations

import argparse
import csv
import hashlib
import sys
import urllib.parse
import urllib.request
from pathlib import Path


def fetch(origin: dict[str, str], source: str, folder: Path) -> None:
    file = folder / origin["file"]
    if file.exists() and hashlib.sha256(file.read_bytes()).hexdigest() == origin["sha256"]:
        return
    path = "/".join(origin[part] for part in ("github_repository", "commit", "path"))
    with urllib.request.urlopen(f"{source}/{urllib.parse.quote(path)}", timeout=60) as response:
        contents = response.read()
    if hashlib.sha256(contents).hexdigest() != origin["sha256"]:
        raise OSError("its SHA-256 is not the pinned one, so it was not kept")
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(file.name + ".part")
    draft.write_bytes(contents)
    draft.replace(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--source", default="https://raw.githubusercontent.com",
                        help="a URL or folder with the files under OWNER/REPOSITORY/COMMIT/PATH")
    options = parser.parse_args()
    source = options.source if "://" in options.source else Path(options.source).resolve().as_uri()
    with open(Path(__file__).with_name("origins.csv"), encoding="utf-8") as origins:
        for origin in csv.DictReader(origins):
            try:
                fetch(origin, source.rstrip("/"), options.folder)
            except OSError as error:
                sys.exit(f"cannot fetch {origin['file']}: {error}")
    print(f"{options.folder} is complete; the licences lie beside the files that have one")


if __name__ == "__main__":
    main()
