"""Each system's archive has what a player needs. Any file will do for the program."""

import plistlib
import shutil
import tempfile
import unittest
from pathlib import Path

from pack import pack


class Archives(unittest.TestCase):
    def unpacked(self, target: str, name: str) -> Path:
        work = tempfile.TemporaryDirectory()
        self.addCleanup(work.cleanup)
        program = Path(work.name) / name
        program.write_bytes(b"program")
        program.chmod(0o755)
        shutil.unpack_archive(pack(program, target, Path(work.name) / "dist"), Path(work.name) / "unpacked")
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

    def test_macos_gets_a_bundle_that_names_its_own_program_and_icon(self) -> None:
        contents = self.unpacked("aarch64-apple-darwin", "hypertwist") / "Hypertwist.app" / "Contents"
        info = plistlib.loads((contents / "Info.plist").read_bytes())
        self.assertEqual((contents / "MacOS" / info["CFBundleExecutable"]).read_bytes(), b"program")
        icon = (contents / "Resources" / info["CFBundleIconFile"]).read_bytes()
        self.assertEqual((icon[:4], int.from_bytes(icon[4:8], "big"), icon[17:20]), (b"icns", len(icon), b"PNG"))

    def test_windows_gets_the_program(self) -> None:
        folder = self.unpacked("x86_64-pc-windows-msvc", "hypertwist.exe")
        self.assertEqual((folder / "hypertwist.exe").read_bytes(), b"program")
