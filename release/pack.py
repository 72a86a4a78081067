#!/usr/bin/env python3
"""Builds the game, and packs it with its icon and licences as an archive for this system."""

import argparse
import json
import os
import plistlib
import shutil
import struct
import subprocess
import tarfile
import tempfile
from pathlib import Path

from licences import ROOT, cargo, licences

ICON = ROOT / "assets" / "icon.png"

README = """\
Hypertwist {version}: a Rubik's cube game in three and four dimensions.

{how_to_start}

It needs a graphics driver for {graphics}. The same program has a command line: run it with --help.
It is under the MIT or the Apache 2.0 licence, as you choose. licences.txt has those of its parts.
"""

LINUX_START = """\
Run ./hypertwist. It uses X11 or XWayland. To have it among your applications:

    install -D hypertwist ~/.local/bin/hypertwist
    install -Dm644 hypertwist.png ~/.local/share/icons/hicolor/128x128/apps/hypertwist.png
    install -Dm644 hypertwist.desktop ~/.local/share/applications/hypertwist.desktop"""
MACOS_START = """\
Open Hypertwist.app. Apple has not checked it, so the first time, allow it under Privacy & Security in System Settings.
The program itself is Hypertwist.app/Contents/MacOS/hypertwist."""
WINDOWS_START = "Run hypertwist.exe. It is not signed, so the first time, choose More info and then Run anyway."

DESKTOP_ENTRY = """\
[Desktop Entry]
Type=Application
Name=Hypertwist
Comment=A Rubik's cube game in three and four dimensions
Exec=hypertwist
Icon=hypertwist
Categories=Game;LogicGame;
"""


def host() -> str:
    return subprocess.run(["rustc", "--print", "host-tuple"], check=True, capture_output=True, text=True).stdout.strip()


def build(target: str | None) -> Path:
    """Returns the program."""
    # Otherwise a player would have to install Microsoft's runtime first.
    os.environ.setdefault("CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS", "-Ctarget-feature=+crt-static")
    flags = ["--target", target] if target else []
    messages = cargo("build", "--release", "--bin", "hypertwist", "--message-format", "json-render-diagnostics", *flags)
    return next(Path(path) for line in messages.splitlines() if (path := json.loads(line).get("executable")))


def lay_out_for_linux(folder: Path, program: Path) -> None:
    shutil.copy(program, folder)
    shutil.copy(ICON, folder / "hypertwist.png")
    (folder / "hypertwist.desktop").write_text(DESKTOP_ENTRY, encoding="utf-8")


def lay_out_for_macos(folder: Path, program: Path, version: str) -> None:
    contents = folder / "Hypertwist.app" / "Contents"
    for name in ("MacOS", "Resources"):
        (contents / name).mkdir(parents=True)
    shutil.copy(program, contents / "MacOS")
    # An icon file is a list of tagged blocks, and `ic07` is a PNG of 128 pixels.
    (contents / "Resources" / "hypertwist.icns").write_bytes(block(b"icns", block(b"ic07", ICON.read_bytes())))
    info = {
        "CFBundleExecutable": "hypertwist",
        "CFBundleIconFile": "hypertwist.icns",
        "CFBundleIdentifier": "hypertwist",
        "CFBundleName": "Hypertwist",
        "CFBundlePackageType": "APPL",
        "CFBundleShortVersionString": version,
        "CFBundleVersion": version,
        "NSHighResolutionCapable": True,
    }
    (contents / "Info.plist").write_bytes(plistlib.dumps(info))
    # Last, because it seals the bundle. macOS calls a download damaged unless it has at least this ad hoc signature.
    subprocess.run(["codesign", "--force", "--sign", "-", contents.parent], check=True)


def block(tag: bytes, data: bytes) -> bytes:
    return tag + struct.pack(">I", 8 + len(data)) + data


def lay_out(folder: Path, program: Path, target: str, version: str) -> None:
    if "windows" in target:
        # `build.rs` has put the icon in the program.
        shutil.copy(program, folder)
        how_to_start, graphics = WINDOWS_START, "DirectX 12 or Vulkan"
    elif "apple" in target:
        lay_out_for_macos(folder, program, version)
        how_to_start, graphics = MACOS_START, "Metal"
    else:
        lay_out_for_linux(folder, program)
        how_to_start, graphics = LINUX_START, "Vulkan"
    readme = README.format(version=version, how_to_start=how_to_start, graphics=graphics)
    (folder / "README.txt").write_text(readme, encoding="utf-8")
    (folder / "licences.txt").write_text(licences(target), encoding="utf-8")
    for licence in ROOT.glob("LICENSE-*"):
        shutil.copy(licence, folder)


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def package_version() -> str:
    return str(json.loads(cargo("metadata", "--no-deps", "--format-version", "1"))["packages"][0]["version"])


def pack(program: Path, target: str, out: Path) -> Path:
    """Returns the archive."""
    version = package_version()
    name = f"hypertwist-{version}-{target}"
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        folder = Path(work) / name
        folder.mkdir()
        lay_out(folder, program, target, version)
        if "windows" in target:
            return Path(shutil.make_archive(str(out / name), "zip", work))
        path = out / f"{name}.tar.gz"
        with tarfile.open(path, "w:gz") as archive:
            archive.add(folder, name, filter=without_owner)
        return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, nargs="?", default=ROOT / "target" / "dist", help="the folder for the archive")
    parser.add_argument("--target", help="another system than this, as Cargo names it")
    parser.add_argument("--program", type=Path, help="pack this program, and build none")
    parser.add_argument("--check-tag", metavar="TAG", help="only check that this tag names the package's version")
    arguments = parser.parse_args()
    try:
        if arguments.check_tag is not None:
            if arguments.check_tag != f"v{package_version()}":
                parser.exit(1, f"pack.py: the tag is {arguments.check_tag}, but Cargo.toml has {package_version()}\n")
            return
        program = arguments.program or build(arguments.target)
        print(pack(program, arguments.target or host(), arguments.out.resolve()))
    except (subprocess.CalledProcessError, OSError) as error:
        parser.exit(1, f"pack.py: {error}\n")


if __name__ == "__main__":
    main()
