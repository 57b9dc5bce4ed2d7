"""`clonewheel lsp` in a real Neovim, set up with the lines of the manual."""
import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from kit import PROGRAM, SOURCE_DIR, ProgramTest
from samples import box, checksum, unlink

NEOVIM = Path(os.environ.get("CLONEWHEEL_PACKAGES", SOURCE_DIR / "build/packages"), "neovim/bin/nvim")


@unittest.skipUnless(NEOVIM.exists(), "needs the Neovim that scripts/neovim fetches")
class Neovim(ProgramTest):
    def test_a_paste_is_marked_and_each_action_works(self) -> None:
        self.commit({"a.c": unlink("a"), "box.c": box("min_x"), "x.c": checksum("x"), "y.c": checksum("y")})
        setup = self.root.parent / "init.lua"
        manual = (SOURCE_DIR / "docs/editors.md").read_text(encoding="utf-8")
        setup.write_text(re.search(r"```lua\n(.*?)```", manual, re.DOTALL)[1])
        environment = {**self.environment, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}
        done = subprocess.run([NEOVIM, "-u", setup, "-l", Path(__file__).with_name("neovim_session.lua")],
                              cwd=self.root, env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)

        seen = json.loads(done.stdout)
        self.assertEqual(seen["message"], "12 lines also at a.c:1 (renamed).")
        self.assertEqual(seen["marked"], unlink("b").splitlines()[:1])
        self.assertIn("`list_a` instead of `list_b`", seen["hover"])
        self.assertEqual(seen["references"], ["a.c"])
        self.assertEqual(self.read("box.c"), box("min_y"))
        self.assertIn("at_y < size_y && data_y[at_y];", self.read("y.c"))
        self.scan("a.c", "new.c", "--fail-on", "new")
