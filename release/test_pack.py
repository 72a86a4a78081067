"""Each system's archive has what a player needs. Any file will do for the program."""

import os
import plistlib
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from pack import pack, package_version

# Stands in for Apple's tool, and leaves its arguments where that leaves the signature.
CODESIGN = '''#!/bin/sh
mkdir "$4/Contents/_CodeSignature" && test -f "$4/Contents/Info.plist" && echo "$1 $2 $3" >"$4/Contents/_CodeSignature/CodeResources"
'''


class Archives(unittest.TestCase):
    def unpacked(self, target: str, name: str) -> Path:
        work = tempfile.TemporaryDirectory()
        self.addCleanup(work.cleanup)
        program = Path(work.name) / name
        program.write_bytes(b"program")
        program.chmod(0o755)
        signer = Path(work.name) / "codesign"
        signer.write_text(CODESIGN, encoding="utf-8")
        signer.chmod(0o755)
        with mock.patch.dict(os.environ, PATH=work.name + os.pathsep + os.environ["PATH"]):
            archive = pack(program, target, Path(work.name) / "dist")
        shutil.unpack_archive(archive, Path(work.name) / "unpacked")
        (folder,) = (Path(work.name) / "unpacked").iterdir()
        for document in ("README.txt", "LICENSE-MIT", "LICENSE-APACHE"):
            self.assertTrue((folder / document).is_file(), document)
        licences = (folder / "licences.txt").read_text(encoding="utf-8")
        for part in ("bevy_render", "The Inter Project Authors", "SIL OPEN FONT LICENSE"):
            self.assertIn(part, licences)
        return folder

    def test_linux_gets_a_program_that_can_be_run_and_a_desktop_entry(self) -> None:
        folder = self.unpacked("x86_64-unknown-linux-gnu", "hypertwist")
        self.assertTrue((folder / "hypertwist").stat().st_mode & 0o111)
        self.assertIn("Icon=hypertwist", (folder / "hypertwist.desktop").read_text(encoding="utf-8"))
        self.assertTrue((folder / "hypertwist.png").is_file())

    def test_macos_gets_a_signed_bundle_that_names_its_own_program_and_icon(self) -> None:
        contents = self.unpacked("aarch64-apple-darwin", "hypertwist") / "Hypertwist.app" / "Contents"
        info = plistlib.loads((contents / "Info.plist").read_bytes())
        self.assertEqual((contents / "MacOS" / info["CFBundleExecutable"]).read_bytes(), b"program")
        self.assertEqual((contents / "_CodeSignature" / "CodeResources").read_bytes(), b"--force --sign -\n")
        icon = (contents / "Resources" / info["CFBundleIconFile"]).read_bytes()
        self.assertEqual((icon[:4], int.from_bytes(icon[4:8], "big"), icon[17:20]), (b"icns", len(icon), b"PNG"))

    def test_windows_gets_the_program(self) -> None:
        folder = self.unpacked("x86_64-pc-windows-msvc", "hypertwist.exe")
        self.assertEqual((folder / "hypertwist.exe").read_bytes(), b"program")

    def test_a_tag_has_to_name_the_version(self) -> None:
        for tag, status in [(f"v{package_version()}", 0), ("v99.0.0", 1)]:
            command = [sys.executable, "-B", str(Path(__file__).with_name("pack.py")), "--check-tag", tag]
            self.assertEqual(subprocess.run(command, capture_output=True, check=False).returncode, status, tag)
