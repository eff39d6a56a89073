"""The licences of the crates that the library and the command link.

Run with a target's triple, it prints their notices. The wheel's build also takes its licence expression from
here.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, TypeAlias

Crate: TypeAlias = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
NOTICE_NAMES = "LICEN", "COPY", "NOTICE", "UNLICEN"
MIT_OPENING = "Permission is hereby granted"
PORTED_CODE = {".BSD": "BSD-3-Clause", ".MPL2": "MPL-2.0"}
"""faer names the licences of the code that it has ported only by the endings of its notices."""
STANDARD_LIBRARY = {"MIT", "Unicode-3.0"}


def cargo(manifest: Path, *arguments: str) -> str:
    command = [
        os.environ.get("CARGO", "cargo"),
        *arguments,
        "--quiet",
        "--locked",
        "--manifest-path",
        str(manifest),
    ]
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def linked(manifests: list[str], triple: str = "host-tuple") -> list[Crate]:
    """In the order of their names."""
    found = {}
    for manifest in (ROOT / name for name in manifests):
        tree = cargo(manifest, "tree", "--edges=normal,no-proc-macro", "--prefix=none", "--target", triple)
        used = {" ".join(line.split()[:2]) for line in tree.splitlines()}
        metadata = json.loads(cargo(manifest, "metadata", "--format-version=1", "--filter-platform", triple))
        for crate in metadata["packages"]:
            if crate["source"] and (title := f"{crate['name']} v{crate['version']}") in used:
                found[title] = crate
    return [crate for _, crate in sorted(found.items())]


def notice_files(crate: Crate) -> list[Path]:
    paths = Path(crate["manifest_path"]).parent.iterdir()
    return sorted(path for path in paths if path.is_file() and path.name.upper().startswith(NOTICE_NAMES))


def licences(crate: Crate) -> set[str]:
    """Those under which we use it. Where it offers a choice we take MIT, or else the first."""
    taken = {PORTED_CODE[path.suffix] for path in notice_files(crate) if path.suffix in PORTED_CODE}
    for term in crate["license"].split(" AND "):
        choices = re.split(" OR |/", term.strip("()"))
        taken.add("MIT" if "MIT" in choices else choices[0])
    return taken


def expression(crates: list[Crate]) -> str:
    """The SPDX expression of a binary that links them."""
    return " AND ".join(["(MIT OR Apache-2.0)", *sorted(STANDARD_LIBRARY.union(*map(licences, crates)))])


def notice(crate: Crate) -> str:
    authors = ", ".join(crate["authors"]) or f"the authors of {crate['name']}"
    texts = [path.read_text(encoding="utf-8", errors="replace") for path in notice_files(crate)]
    if "MIT" in licences(crate) and not any(MIT_OPENING in text for text in texts):
        ours = (ROOT / "LICENSE-MIT").read_text(encoding="utf-8")
        texts.insert(0, f"Copyright (c) {authors}\n\n{ours[ours.index(MIT_OPENING) :]}")
    title = f"==== {crate['name']} {crate['version']}: {crate['license']}"
    return "\n".join([title, authors, f"Source: {crate['repository'] or 'the crate itself'}", "", *texts])


def notices(crates: list[Crate]) -> str:
    """The first line has their expression."""
    return "\n".join([f"{expression(crates)}\n", *map(notice, crates)])


if __name__ == "__main__":
    sys.stdout.buffer.write(notices(linked(["Cargo.toml", "cli/Cargo.toml"], sys.argv[1])).encode())
