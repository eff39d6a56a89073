"""Prints the licence of every crate that the library or the command links on the given target."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any


def cargo(manifest: str, *arguments: str) -> str:
    command = ["cargo", *arguments, "--quiet", "--locked", "--manifest-path", manifest]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def linked(manifest: str, triple: str) -> list[dict[str, Any]]:
    tree = cargo(manifest, "tree", "--edges=normal,no-proc-macro", "--prefix=none", "--target", triple)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = json.loads(cargo(manifest, "metadata", "--format-version=1", "--filter-platform", triple))
    return [
        own for own in crates["packages"] if own["source"] and (own["name"], "v" + own["version"]) in used
    ]


def main(triple: str) -> None:
    crates = [*linked("Cargo.toml", triple), *linked("cli/Cargo.toml", triple)]
    for name, crate in sorted({f"{own['name']} {own['version']}": own for own in crates}.items()):
        print(
            f"==== {name}: {crate['license']}\n{', '.join(crate['authors'])}\n{crate['repository'] or ''}\n"
        )
        for path in sorted(Path(crate["manifest_path"]).parent.iterdir()):
            if path.is_file() and path.name.upper().startswith(("LICEN", "COPY", "NOTICE", "UNLICEN")):
                print(path.read_text(encoding="utf-8", errors="replace"))


if __name__ == "__main__":
    main(sys.argv[1])
