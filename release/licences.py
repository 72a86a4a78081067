#!/usr/bin/env python3
"""Writes the licences of the game and of everything that is built into it: licences.py TARGET FILE."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
RULE = "=" * 100

# Fonts keep theirs beside them, under names of their own.
LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|copyright|notice|unlicense|ofl|ufl|.*-(mit-license|regular)\.txt$")
FONT_FOLDERS = ("fonts", "res")

Package = dict[str, Any]


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def linked_packages(target: str) -> list[Package]:
    """Those whose code is in the program, the game first."""
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))
    packages = [package for package in metadata["packages"] if (package["name"], f"v{package['version']}") in linked]
    return sorted(packages, key=lambda package: (package["source"] is not None, package["name"]))


def licence_texts(package: Package) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    paths = [path for name in (".", *FONT_FOLDERS) for path in sorted((folder / name).glob("*"))]
    files = [path for path in paths if path.is_file() and LICENCE_FILE.match(path.name)]
    return [path.read_text(encoding="utf-8", errors="replace").strip() for path in files]


def credit(package: Package) -> str:
    authors = [re.sub(r"\s*<.*>", "", author) for author in package["authors"]]
    parts = [package["license"], ", ".join(authors), package["repository"]]
    return f"{package['name']} {package['version']}: " + "; ".join(filter(None, parts))


def licences(target: str) -> str:
    packages = linked_packages(target)
    holders: defaultdict[str, list[str]] = defaultdict(list)
    for package in packages:
        for text in licence_texts(package):
            holders[text].append(package["name"])
    sections = ["Hypertwist, and what it is built from\n\n" + "\n".join(map(credit, packages))]
    sections += [f"For {', '.join(names)}:\n\n{text}" for text, names in holders.items()]
    return f"\n\n{RULE}\n".join(sections) + "\n"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    Path(sys.argv[2]).write_text(licences(sys.argv[1]), encoding="utf-8")
