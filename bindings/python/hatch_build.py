"""Puts the Rust sources into the source distribution, and the library and its licences into the wheel.

scripts/package sets RATREC_ARCHIVE and RATREC_WHEEL_TAG, and the wheel then takes that archive's files.
"""

import os
import platform
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

HERE = Path(__file__).resolve().parent
CRATE = HERE / "rust" if (HERE / "rust").is_dir() else HERE.parent.parent
LICENCES = ["LICENSE-MIT", "LICENSE-APACHE"]
LICENCE_SCRIPT = "scripts/licences.py"
NOTICES = HERE / "notices"
THIRD_PARTY = NOTICES / "THIRD-PARTY.txt"
LIBRARY = {"win32": "ratrec.dll", "darwin": "libratrec.dylib"}.get(sys.platform, "libratrec.so")


def own_tag() -> str:
    """Python's own platform on macOS may be universal, which the library is not."""
    if sys.platform == "darwin":
        return "macosx_11_0_arm64" if platform.machine() == "arm64" else "macosx_10_12_x86_64"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


def take_archive(archive: Path, build_data: dict[str, Any]) -> None:
    libraries = [archive / name for name in ("bin/ratrec.dll", "lib/libratrec.dylib", "lib/libratrec.so")]
    for path in filter(Path.exists, libraries):
        build_data["force_include"][str(path)] = f"ratrec/{path.name}"
    commands = filter(Path.exists, [archive / "bin/ratrec", archive / "bin/ratrec.exe"])
    build_data["shared_scripts"] = {str(path): path.name for path in commands}


def find_cargo() -> str:
    cargo = shutil.which("cargo") or shutil.which("cargo", path=Path.home() / ".cargo" / "bin")
    if cargo is None:
        raise RuntimeError("building ratrec needs Rust, and cargo was not found")
    return cargo


def gather_notices() -> None:
    """Hatchling only takes licence files from below this folder."""
    shutil.rmtree(NOTICES, ignore_errors=True)
    if "RATREC_WHEEL_TAG" in os.environ:
        shutil.copytree(Path(os.environ["RATREC_ARCHIVE"]) / "share/doc/ratrec", NOTICES)
        return
    NOTICES.mkdir()
    for name in LICENCES:
        shutil.copy(CRATE / name, NOTICES)
    os.environ["CARGO"] = find_cargo()
    script = runpy.run_path(str(CRATE / LICENCE_SCRIPT))
    THIRD_PARTY.write_text(script["notices"](script["linked"](["Cargo.toml"])), encoding="utf-8")


class Metadata(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        manifest = tomllib.loads((CRATE / "Cargo.toml").read_text(encoding="utf-8"))
        metadata["version"] = manifest["package"]["version"]
        gather_notices()
        metadata["license"] = THIRD_PARTY.read_text(encoding="utf-8").partition("\n")[0]
        metadata["license-files"] = [f"{NOTICES.name}/*"]


class Library(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name == "sdist":
            for name in [
                "Cargo.toml",
                "Cargo.lock",
                "build.rs",
                "README.md",
                "src",
                LICENCE_SCRIPT,
                *LICENCES,
            ]:
                build_data["force_include"][str(CRATE / name)] = f"rust/{name}"
            return
        build_data["pure_python"] = False
        if "RATREC_WHEEL_TAG" in os.environ:
            build_data["tag"] = "py3-none-" + os.environ["RATREC_WHEEL_TAG"]
            take_archive(Path(os.environ["RATREC_ARCHIVE"]), build_data)
            return
        build_data["tag"] = "py3-none-" + own_tag()
        target = Path(os.environ.get("CARGO_TARGET_DIR", CRATE / "target")).resolve()
        subprocess.run(
            [find_cargo(), "build", "--release", "--locked", "--lib", "--target-dir", target],
            cwd=CRATE,
            check=True,
        )
        if version == "editable":
            # An editable install imports the package from its sources.
            shutil.copy(target / "release" / LIBRARY, HERE / "src" / "ratrec")
        else:
            build_data["force_include"][str(target / "release" / LIBRARY)] = f"ratrec/{LIBRARY}"
